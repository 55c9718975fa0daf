#include "emulator/profile/keys.h"

#include <algorithm>
#include <map>

#include "common/atr.h"
#include "common/text/strings.h"
#include "emulator/card/condition.h"
#include "emulator/profile/content.h"
#include "emulator/profile/fault_keys.h"
#include "emulator/profile/pki_keys.h"

namespace cardrig::emulator {
namespace {

using yaml::Key;
using yaml::Shape;

Shape access_shape() {
    return Shape::one_of({"always", "never", "pin", "activation-pin", "role-1", "role-2", "role-3", "role-4", "role-5",
                          "role-6", "role-7", "role-8"});
}

Shape file_shape() {
    const Shape size = Shape::number(0, max_file_size);
    return content_shape({
        {"folder", Shape::flag(), "A dedicated file, which holds other files"},
        {"parent", file_id_shape(), "The folder that holds this file"},
        {"name", Shape::hex(1, 16), "The AID that selects this folder"},
        {"padding", size, "Zero bytes after the content"},
        {"pad_to", size, "Zero bytes after the content, up to this size"},
        {"reported_size", size, "The size that SELECT reports, if not the real one"},
        {"active", Shape::flag(), "False for a deactivated file"},
        {"read", access_shape(), "Who may read; always by default"},
        {"update", access_shape(), "Who may update and erase; never by default"},
        {"activate", access_shape(), "Who may activate; never by default"},
        {"deactivate", access_shape(), "Who may deactivate; never by default"},
    });
}

Shape status_words_shape(std::vector<std::string> commands) {
    commands.insert(commands.end(), {"any", "get_response"});
    std::vector<Key> conditions;
    conditions.reserve(condition_names.size());
    for (const std::string_view name : condition_names) {
        conditions.push_back({std::string{name}, Shape::hex(2, 2)});
    }
    const Shape by_condition = Shape::record(std::move(conditions));
    std::vector<Key> keys;
    keys.reserve(commands.size());
    for (std::string& command : commands) {
        keys.push_back({std::move(command), by_condition});
    }
    return Shape::record(std::move(keys));
}

Shape internal_authenticate_shape() {
    const Shape count = Shape::number(0, UINT32_MAX);
    return Shape::record({
        {"scheme", Shape::one_of({"iso9796-2", "ecdsa-plain", "ecdsa-digest", "pkcs1-digest"}),
         "How the chip signs; the last two take the challenge as the digest"},
        {"hash", hash_shape(), "The scheme's hash"},
        {"counter", count, "How many proofs the chip has given"},
        {"counter_limit", count, "How many it gives in all"},
        {"once_per_session", Shape::flag(), "Whether a second proof needs a new session"},
        {"leading_zero", Shape::one_of({"first-half", "second-half"}),
         "Sign until this half of a valid answer starts with 00"},
    });
}

Shape shape_of(const Family& family) {
    std::vector<Key> keys{
        {"format", Shape::one_of({"1"}), "The version of the profile format"},
        {"extends", Shape::text(), "A built-in profile, or a path relative to this one"},
        {"description", Shape::text(), "One line about the card"},
        {"family", Shape::one_of({std::string{family.name}}), "The kind of card; only a model states it"},
        {"atr", Shape::hex(2, Atr::max_size), "The answer to reset", yaml::required},
        {"protocol", Shape::one_of({"t0", "t1"}), "With t0 the card answers 61xx and 6Cxx, and takes GET RESPONSE"},
        {"blocked", Shape::flag(), "The card refuses every command"},
        {"commands", Shape::list(Shape::one_of(family.commands())), "The commands that the card knows"},
        {"status_words", status_words_shape(family.commands()), "The status word of each command in each condition"},
        {"files", Shape::dictionary(file_id_shape(), file_shape()), "The file tree, by file identifier"},
        {"internal_authenticate", internal_authenticate_shape(), "How the chip proves itself"},
        {"pki", pki_shape(), "The certificates and CRLs behind the card"},
        {"faults", Shape::list(fault_shape()), "What is wrong with the card on purpose"},
    };
    std::ranges::move(family.keys(), std::back_inserter(keys));
    return Shape::record(std::move(keys));
}

}  // namespace

const Shape& profile_shape(const Family& family) {
    static const auto shapes = [] {
        std::map<std::string_view, Shape> all;
        for (const Family& each : families()) {
            all.emplace(each.name, shape_of(each));
        }
        return all;
    }();
    return shapes.at(family.name);
}

std::vector<Key> in_sections(const std::vector<Key>& dotted) {
    std::map<std::string, std::vector<Key>> members;
    for (const Key& key : dotted) {
        const std::size_t dot = key.name.find('.');
        members[key.name.substr(0, dot)].push_back({key.name.substr(dot + 1), key.shape, key.description});
    }
    std::vector<Key> sections;
    sections.reserve(members.size());
    for (auto& [name, keys] : members) {
        sections.push_back({name, Shape::record(std::move(keys))});
    }
    return sections;
}

const yaml::Node& value_at(const yaml::Node& settings, std::string_view dotted) {
    const yaml::Node* node = &settings;
    for (const std::string_view key : split(dotted, '.')) {
        node = &(*node)[key];
    }
    return *node;
}

Shape hash_shape() {
    return Shape::one_of({"sha1", "sha224", "sha256", "sha384", "sha512"});
}

Shape file_id_shape() {
    return Shape::hex(2, 2);
}

}  // namespace cardrig::emulator
