#include "conformance/reader/case_file.h"

#include <algorithm>

#include "conformance/reader/family.h"
#include "conformance/reader/suite.h"
#include "emulator/profile/content.h"

namespace cardrig::conformance {
namespace {

Status check_case_id(const std::string& id) {
    constexpr std::size_t max_size = 100;
    if (id.empty() || id.size() > max_size ||
        id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789.-") != std::string::npos) {
        return bad_input("yaml.wrong-value", "an id is at most {} small letters, digits, dots and dashes", max_size);
    }
    return {};
}

yaml::Shape reader_case_shape() {
    using yaml::Shape;
    const Shape texts = Shape::either({Shape::text(), Shape::list(Shape::text())});
    return Shape::record({
        {"id", Shape::text(check_case_id), "Such as evrd.sod.digest-mismatch", yaml::required},
        {"title", Shape::text(), "What is special about the card", yaml::required},
        {"reference", Shape::text(), "The clause or public report behind the case", yaml::required},
        {"capability", Shape::one_of({reader_capabilities.begin(), reader_capabilities.end()}),
         "What a reader must claim for the case to apply; read, if not given"},
        {"level", Shape::one_of({"must", "should"}), "Missing a should is only a warning; must, if not given"},
        {"expect", Shape::one_of({demand_names.begin(), demand_names.end()}), "What the reader has to do",
         yaml::required},
        {"reason", texts, "The reason id for refusing or warning, or several: the most exact one first"},
        {"files", Shape::list(Shape::hex(2, 2)), "For needed-files: the identifiers of the files to be read"},
        {"base", Shape::text(check_case_id), "An accept case, whose profile and fields this one starts from"},
        {"profile", Shape::dictionary(Shape::text(), Shape::any()), "The card, or what differs from the base's"},
        {"fields", Shape::dictionary(Shape::text(check_field_key), texts),
         "The right value of a field, or several of which any is right; null leaves a field unjudged"},
    });
}

void expect_field(ReaderCase& built, const std::string& key, const yaml::Node& value) {
    std::erase(built.own_fields, key);
    built.fields.erase(key);
    if (value) {
        built.fields[key] = value.texts();
        built.own_fields.push_back(key);
    }
}

/// Null for raw content that is not text.
yaml::Node as_text(const yaml::Node& value) {
    if (value["text"].is_scalar()) {
        return yaml::Node::scalar(to_text(emulator::read_content(value).value_or(Bytes{})));
    }
    return value.is_scalar() ? value : yaml::Node{};
}

/// What the case's own profile puts on the card is what a reader should find there.
void expect_profile_values(ReaderCase& built, const yaml::Node& profile) {
    for (const yaml::Node::Entry& section : profile.entries()) {
        for (const yaml::Node::Entry& entry : section.value.entries()) {
            const std::string key = section.key + "." + entry.key;
            if (reader_family(built.family).field(key) != nullptr) {
                expect_field(built, key, as_text(entry.value));
            }
        }
    }
}

Status check_consistent(const yaml::Node& entry, const ReaderCase& built) {
    if (!built.profile) {
        return entry.error("case.invalid", "a case needs a 'profile', a 'base' or both");
    }
    if ((built.demand == Demand::needed_files) == built.files.empty()) {
        return entry.error("case.invalid", "'files' and 'expect: needed-files' go together");
    }
    for (const yaml::Node::Entry& field : entry["fields"].entries()) {
        if (reader_family(built.family).field(field.key) == nullptr) {
            return field.value.error("case.invalid", fmt::format("{} cards have no {}", built.family, field.key));
        }
    }
    return {};
}

}  // namespace

const yaml::Shape& reader_case_file_shape() {
    using yaml::Shape;
    static const Shape shape = Shape::record({
        {"format", Shape::one_of({"1"}), "The version of this file format", yaml::required},
        {"family", Shape::one_of(reader_family_names()), "The family of every card in this file", yaml::required},
        {"cases", Shape::list(reader_case_shape()), "The cases", yaml::required},
    });
    return shape;
}

Result<ReaderCase> build_reader_case(const yaml::Node& entry, const std::string& family, const ReaderCase* base) {
    const auto demand = std::ranges::find(demand_names, entry["expect"].text()) - demand_names.begin();
    ReaderCase built{.id = entry["id"].text(),
                     .family = family,
                     .title = entry["title"].text(),
                     .reference = entry["reference"].text(),
                     .capability = entry["capability"].text_or("read"),
                     .demand = static_cast<Demand>(demand),
                     .must = entry["level"].text() != "should",
                     .reasons = entry["reason"].texts(),
                     .profile = entry["profile"]};
    for (const yaml::Node& file : entry["files"].items()) {
        built.files.push_back(static_cast<FileId>(from_big_endian(file.hex())));
    }
    if (base != nullptr) {
        if (base->demand != Demand::accept || base->family != family) {
            return entry["base"].error("case.invalid",
                                       fmt::format("a base is an accept case of the family {}", family));
        }
        built.base = base->id;
        built.profile = entry["profile"] ? yaml::merged(base->profile, entry["profile"]) : base->profile;
        built.fields = base->fields;
    }
    expect_profile_values(built, entry["profile"]);
    for (const yaml::Node::Entry& field : entry["fields"].entries()) {
        expect_field(built, field.key, field.value);
    }
    TRY(check_consistent(entry, built));
    return built;
}

}  // namespace cardrig::conformance
