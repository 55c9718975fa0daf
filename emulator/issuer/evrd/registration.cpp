#include "emulator/issuer/evrd/registration.h"

#include <algorithm>

#include "common/evrd/fields.h"
#include "common/text/strings.h"
#include "common/text/unicode.h"
#include "emulator/issuer/evrd/vehicle_information.h"
#include "emulator/profile/content.h"
#include "emulator/profile/keys.h"

namespace cardrig::emulator::evrd {
namespace {

using spec::evrd::Field;
namespace tag = spec::evrd::tag;

/// A template whose members come in the order in which they were first added.
class Template {
public:
    explicit Template(Tag own) : tag_(own) {}

    [[nodiscard]] Tag tag() const { return tag_; }

    /// `path` starts below this template.
    void add(std::span<const Tag> path, ByteView value) {
        if (path.empty()) {
            append(value_, value);
            return;
        }
        auto member = path.size() == 1 ? members_.end() : std::ranges::find(members_, path.front(), &Template::tag);
        if (member == members_.end()) {
            member = members_.emplace(members_.end(), path.front());
        }
        member->add(path.subspan(1), value);
    }

    [[nodiscard]] Bytes encode() const {
        Bytes content;
        for (const Template& member : members_) {
            append(content, member.encode());
        }
        append(content, value_);
        return encode_tlv(tag_, content);
    }

private:
    Tag tag_;
    std::vector<Template> members_;
    Bytes value_;
};

std::string text_encoding(const yaml::Node& settings) {
    const auto declared = static_cast<std::size_t>(from_big_endian(settings["document"]["character_set"].hex()));
    return settings["text_encoding"].text_or(
        spec::evrd::character_sets.at(declared < spec::evrd::character_sets.size() ? declared : 0));
}

Result<Bytes> encode_value(const Issuance& issuance, std::string_view key, Field::Kind kind, const yaml::Node& value) {
    if (value.is_map()) {
        return read_content(value);
    }
    if (kind != Field::Kind::text) {
        return kind == Field::Kind::code ? value.hex() : to_bytes(to_compact(issuance.date(value)));
    }
    Result<Bytes> encoded = encode_text(value.text(), text_encoding(issuance.settings()));
    if (!encoded) {
        return value.error(encoded.error().reason,
                           fmt::format("{}: {}; see document.character_set", key, encoded.error().message));
    }
    return encoded;
}

/// Registration_C repeats what Registration_A says, unless the profile says otherwise.
const yaml::Node& value_of(const yaml::Node& settings, const Field& field) {
    const yaml::Node& stated = value_at(settings, field.key);
    if (stated || field.file != spec::evrd::file::registration_c) {
        return stated;
    }
    const std::string_view name = field.key.substr(field.key.find('.') + 1);
    return settings["vehicle"][name == "first_dutch_registration_date" ? "first_registration_date" : name];
}

Status add_extra_tags(const Issuance& issuance, Template& data) {
    std::size_t size = 0;
    for (const yaml::Node::Entry& extra : issuance.settings()["extra_tags"].entries()) {
        std::vector<Tag> path;
        for (const std::string_view written : split(extra.key, '/')) {
            path.push_back(static_cast<Tag>(from_big_endian(parse_hex(written).value())));
        }
        if (!extra.value || path.front() != data.tag()) {
            continue;
        }
        const Bytes value = TRY(encode_value(issuance, extra.key, Field::Kind::text, extra.value));
        if (size += value.size(); size > max_file_size) {
            return extra.value.error("profile.too-large",
                                     fmt::format("extra_tags are over the limit of {} bytes", max_file_size));
        }
        data.add(std::span{path}.subspan(1), value);
    }
    return {};
}

Result<Bytes> allocation_authority(const yaml::Node& settings) {
    const yaml::Node& stated = settings["document"]["application_id"];
    const Bytes id = stated ? TRY(read_content(stated)) : settings["select"]["application"].hex();
    return encode_tlv(tag::allocation_authority, encode_tlv(tag::application_id, id));
}

}  // namespace

Result<Bytes> registration_file(const Issuance& issuance, FileId id) {
    const yaml::Node& settings = issuance.settings();
    Template data{std::ranges::find(spec::evrd::fields(), id, &Field::file)->path.front()};
    for (const Field& field : spec::evrd::fields()) {
        if (const yaml::Node& value = value_of(settings, field); field.file == id && value) {
            data.add(std::span{field.path}.subspan(1), TRY(encode_value(issuance, field.key, field.kind, value)));
        }
    }
    TRY(add_extra_tags(issuance, data));
    if (id == spec::evrd::file::registration_c) {
        data.add({}, TRY(vehicle_information(settings)));
        return data.encode();
    }
    const Bytes header = TRY(allocation_authority(settings));
    return concat({header, data.encode()});
}

}  // namespace cardrig::emulator::evrd
