#include "emulator/issuer/sis/issuer.h"

#include <algorithm>
#include <numeric>

#include "common/national_number.h"
#include "common/random.h"
#include "common/sis/layout.h"
#include "common/text/unicode.h"
#include "emulator/card/sis/memory.h"
#include "emulator/profile/content.h"
#include "emulator/profile/keys.h"

namespace cardrig::emulator::sis {
namespace {

using spec::sis::Region;

// What the sample card has around its fields. The meaning of these bytes is not known.
constexpr Byte file_version = 0x02;
constexpr std::size_t trailer_size = 5;
constexpr Byte after_card_name = 0x2D;
constexpr Byte issuer_trailer = 0x80;
constexpr Byte identity_trailer = 0x40;

struct FieldPlace {
    enum class Kind { text, date, sex, national_number, binary };

    std::string_view key;
    Kind kind;
    Region region;
};

using FieldKind = FieldPlace::Kind;

constexpr auto issuer_fields = std::to_array<FieldPlace>({
    {"holder.national_number", FieldKind::national_number, spec::sis::issuer::national_number},
    {"document.issue_date", FieldKind::date, spec::sis::issuer::issue_date},
    {"document.card_name", FieldKind::text, spec::sis::issuer::card_name},
    {"document.card_number", FieldKind::binary, spec::sis::issuer::card_number},
    {"document.valid_from", FieldKind::date, spec::sis::issuer::valid_from},
    {"document.valid_until", FieldKind::date, spec::sis::issuer::valid_until},
});

constexpr auto identity_fields = std::to_array<FieldPlace>({
    {"holder.national_number", FieldKind::national_number, spec::sis::identity::national_number},
    {"document.issue_date", FieldKind::date, spec::sis::identity::issue_date},
    {"holder.surname", FieldKind::text, spec::sis::identity::surname},
    {"holder.first_name", FieldKind::text, spec::sis::identity::first_name},
    {"holder.initial", FieldKind::text, spec::sis::identity::initial},
    {"holder.sex", FieldKind::sex, spec::sis::identity::sex},
    {"holder.birth_date", FieldKind::date, spec::sis::identity::birth_date},
});

Result<Bytes> encode_field(const Issuance& issuance, FieldKind kind, const yaml::Node& value);

Result<std::string> derived_national_number(const Issuance& issuance) {
    const yaml::Node& holder = issuance.settings()["holder"];
    Bytes birth = TRY(encode_field(issuance, FieldKind::date, holder["birth_date"]));
    birth.resize(spec::sis::identity::birth_date.size);
    return national_number::invent(to_hex(birth), holder["sex"].text() == "F");
}

Result<Bytes> encode_field(const Issuance& issuance, FieldKind kind, const yaml::Node& value) {
    // An eID profile writes a number with wrong check digits this way, so one setting serves both cards.
    if (const yaml::Node& digits = value["text"]; digits && kind == FieldKind::national_number) {
        const Result<std::string> number = national_number::parse(digits.text());
        return number ? parse_hex("0" + *number) : digits.error(number.error().reason, number.error().message);
    }
    if (value.is_map()) {
        return read_content(value);
    }
    switch (kind) {
        case FieldKind::date:
            return parse_hex(to_compact(issuance.date(value)));
        case FieldKind::sex:
            return to_bytes(value.text() == "M" ? "1" : "2");
        case FieldKind::national_number:
            return parse_hex(fmt::format(
                "0{}", TRY(value ? national_number::parse(value.text()) : derived_national_number(issuance))));
        case FieldKind::binary:
            return to_big_endian(value.number(), spec::sis::issuer::card_number.size);
        case FieldKind::text:
            break;
    }
    Result<Bytes> text = encode_text(value.text(), spec::sis::character_set);
    return text ? text : value.error(text.error().reason, text.error().message);
}

/// Puts the identifier first, and makes the bytes XOR to zero.
Bytes sealed(FileId id, Bytes content) {
    std::ranges::copy(Bytes{high_byte(id), low_byte(id), file_version}, content.begin());
    content.back() = std::accumulate(content.begin(), content.end() - 1, Byte{0}, std::bit_xor<Byte>{});
    return content;
}

Result<Bytes> file_of_fields(const Issuance& issuance, const spec::sis::File& file,
                             std::span<const FieldPlace> fields) {
    const bool is_issuer = file.id == spec::sis::file::issuer.id;
    Bytes content(file.region.size - trailer_size, 0xFF);
    content.push_back(is_issuer ? issuer_trailer : identity_trailer);
    content.resize(file.region.size);
    if (is_issuer) {
        content[spec::sis::issuer::card_name.end()] = after_card_name;
    }
    for (const FieldPlace& field : fields) {
        const yaml::Node& value = value_at(issuance.settings(), field.key);
        Bytes encoded = TRY(encode_field(issuance, field.kind, value));
        if (encoded.size() > field.region.size) {
            return value.error("profile.too-large", fmt::format("{} takes {} bytes, and a SIS card has room for {}",
                                                                field.key, encoded.size(), field.region.size));
        }
        encoded.resize(field.region.size, field.kind == FieldKind::text ? ' ' : 0);
        std::ranges::copy(encoded, &content[field.region.offset]);
    }
    return sealed(file.id, std::move(content));
}

}  // namespace

Status issue_files(Issuance& issuance) {
    namespace file = spec::sis::file;
    TRY(issuance.derive(file::issuer.id, [&] { return file_of_fields(issuance, file::issuer, issuer_fields); }));
    TRY(issuance.derive(file::identity.id, [&] { return file_of_fields(issuance, file::identity, identity_fields); }));
    // On a real card these look encrypted, with a cipher and keys that are not public. Here they are noise.
    for (const spec::sis::File& opaque : {file::sickness_fund, file::unlisted}) {
        TRY(issuance.derive(opaque.id,
                            [&] { return sealed(opaque.id, make_random_source(opaque.id)(opaque.region.size)); }));
    }
    return check_placement(issuance.image());
}

}  // namespace cardrig::emulator::sis
