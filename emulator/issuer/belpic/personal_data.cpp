#include "emulator/issuer/belpic/personal_data.h"

#include "common/belpic/files.h"
#include "common/national_number.h"
#include "common/text/strings.h"
#include "common/yaml/document.h"
#include "emulator/profile/belpic/numbers.h"
#include "emulator/profile/content.h"
#include "emulator/profile/keys.h"

namespace cardrig::emulator::belpic {
namespace {

using spec::belpic::Field;

constexpr std::size_t chip_number_size = 16;

bool is_year_alone(const yaml::Node& birth_date) {
    return birth_date.text().size() == 4 && all_digits(birth_date.text());
}

/// Always 12 bytes: `15 MAAR 1985`, `15 AVR  1985`, `15.AUG. 1985`, or a year after eight spaces.
std::string birth_date_text(const Issuance& issuance, const yaml::Node& written) {
    if (is_year_alone(written)) {
        return std::string(8, ' ') + written.text();
    }
    const Date date = issuance.date(written);
    const std::string& language = issuance.settings()["language"].text();
    const std::size_t month = unsigned{date.month()} - 1;
    std::string middle = fmt::format(".{}.", spec::belpic::german_months.at(month));
    if (language != "de") {
        middle =
            fmt::format(" {}", (language == "fr" ? spec::belpic::french_months : spec::belpic::dutch_months).at(month));
    }
    middle.resize(6, ' ');
    return fmt::format("{:02}{}{:04}", unsigned{date.day()}, middle, int{date.year()});
}

Result<Bytes> stated_value(const Issuance& issuance, const Field& field, const yaml::Node& value) {
    if (value.is_map()) {
        return read_content(value);
    }
    if (field.key == "holder.national_number" || field.key == "document.card_number") {
        const auto parse = field.key == "document.card_number" ? parse_card_number : national_number::parse;
        return to_bytes(TRY(parse(value.text())));
    }
    switch (field.kind) {
        case Field::Kind::date:
            return to_bytes(to_dotted(issuance.date(value)));
        case Field::Kind::birth_date:
            return to_bytes(birth_date_text(issuance, value));
        case Field::Kind::binary:
            return value.hex();
        case Field::Kind::presence:
            return Bytes{};
        case Field::Kind::text:
            break;
    }
    return to_bytes(value.text());
}

std::string derived_national_number(const Issuance& issuance) {
    const yaml::Node& holder = issuance.settings()["holder"];
    const yaml::Node& born = holder["birth_date"];
    std::string date = "19000000";
    if (born.is_scalar()) {
        date = is_year_alone(born) ? born.text() + "0000" : to_compact(issuance.date(born));
    }
    return national_number::invent(date, holder["sex"].text() != "M");
}

std::string derived_card_number(ByteView holder_number) {
    const std::uint64_t serial = from_big_endian(digest(Hash::sha256, holder_number)) % 10'000'000;
    return complete_card_number(fmt::format("000{:07}", serial));
}

/// Clients cache a card's files by this number, so it follows from all that makes the files differ.
Bytes derived_chip_number(Issuance& issuance) {
    Bytes inputs = to_bytes(yaml::canonical_text(issuance.settings()) + std::to_string(int{issuance.today().year()}));
    append(inputs, issuance.content(spec::belpic::file::photo.id));
    append(inputs, issuance.content(spec::belpic::file::role_key_id.id));
    append(inputs, issuance.content(spec::belpic::file::basic_public_key.id));
    Bytes number = concat({issuance.settings()["applet"]["serial_prefix"].hex(), digest(Hash::sha256, inputs)});
    number.resize(chip_number_size);
    return number;
}

void add_derived_values(Issuance& issuance, FieldValues& values) {
    namespace file = spec::belpic::file;
    const Hash photo_hash = hash_named(issuance.settings()["photo_hash"].text()).value_or(Hash::sha256);
    values.emplace("holder.national_number", to_bytes(derived_national_number(issuance)));
    values.emplace("document.card_number", to_bytes(derived_card_number(values.at("holder.national_number"))));
    values.emplace("document.chip_number", derived_chip_number(issuance));
    values.emplace("document.photo_hash", digest(photo_hash, issuance.content(file::photo.id)));
    if (issuance.has(file::basic_public_key.id)) {
        values.emplace("document.basic_key_hash", digest(Hash::sha384, issuance.content(file::basic_public_key.id)));
    }
}

/// Card Content 5.4: the length is the sum of its bytes, all but the last of which are FF.
void append_item(Bytes& content, Byte tag, ByteView value) {
    content.push_back(tag);
    content.insert(content.end(), value.size() / 0xFF, 0xFF);
    content.push_back(low_byte(value.size() % 0xFF));
    append(content, value);
}

}  // namespace

Result<FieldValues> personal_data(Issuance& issuance) {
    FieldValues values;
    for (const auto fields : {spec::belpic::identity_fields(), spec::belpic::address_fields()}) {
        for (const Field& field : fields) {
            const yaml::Node& value = value_at(issuance.settings(), field.key);
            if (value && (field.kind != Field::Kind::presence || value.flag(true))) {
                values.emplace(field.key, TRY(stated_value(issuance, field, value)));
            }
        }
    }
    add_derived_values(issuance, values);
    return values;
}

Result<Bytes> encode_fields(std::span<const Field> fields, const FieldValues& values, const yaml::Node& extra_tags) {
    Bytes content;
    for (const Field& field : fields) {
        if (const auto found = values.find(field.key); found != values.end()) {
            append_item(content, field.tag, found->second);
        }
    }
    for (const yaml::Node::Entry& extra : extra_tags.entries()) {
        if (extra.value) {
            const Bytes value = extra.value.is_map() ? TRY(read_content(extra.value)) : to_bytes(extra.value.text());
            append_item(content, parse_hex(extra.key)->front(), value);
        }
    }
    return content;
}

}  // namespace cardrig::emulator::belpic
