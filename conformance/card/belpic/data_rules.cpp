#include <algorithm>
#include <map>

#include "common/belpic/fields.h"
#include "common/belpic/files.h"
#include "common/cursor.h"
#include "common/national_number.h"
#include "common/text/strings.h"
#include "common/text/unicode.h"
#include "conformance/card/functions.h"

namespace cardrig::conformance::belpic {
namespace {

using spec::belpic::Field;
using FieldValues = std::map<Byte, ByteView>;

/// No field is longer than 110 bytes, so every published length rule gives one byte.
Result<FieldValues> split_fields(ByteView file) {
    FieldValues values;
    for (Cursor cursor{file}; !without_trailing_zeros(cursor.rest()).empty();) {
        const Byte tag = cursor.take_byte().value_or(0);
        const std::optional<Byte> size = cursor.take_byte();
        const std::optional<ByteView> value = size ? cursor.take(*size) : std::nullopt;
        TRY(demand(value.has_value(), fmt::format("field {:02X} runs past the end of the file", tag)));
        TRY(demand(values.empty() || tag > values.rbegin()->first, fmt::format("field {:02X} is out of order", tag)));
        values[tag] = *value;
    }
    return values;
}

Result<Bytes> field_value(const Call& call) {
    const FieldValues values = TRY(split_fields(call[0]));
    const Byte tag = low_byte(from_big_endian(call[1]));
    TRY(demand(values.contains(tag), fmt::format("there is no field {:02X}", tag)));
    return to_bytes(values.at(tag));
}

Result<Bytes> check_field(const Field& field, const FieldValues& values) {
    const std::string name = fmt::format("field {:02X} ({})", field.tag, field.label);
    if (!values.contains(field.tag)) {
        return demand(field.use != Field::Use::mandatory, name + " is missing");
    }
    const std::string text = to_text(values.at(field.tag));
    if (text.empty()) {
        return demand(field.use != Field::Use::mandatory, name + " is empty");
    }
    TRY(demand(text.size() <= field.max_size, fmt::format("{} is longer than {} bytes", name, field.max_size)));
    TRY(demand(field.kind == Field::Kind::binary || is_utf8(text), name + " is not UTF-8"));
    const Result<Date> date = parse_date(text);
    return demand(field.kind != Field::Kind::date || (date && to_dotted(*date) == text), name + " is not DD.MM.YYYY");
}

/// Tags that the table lacks are allowed: later editions keep adding them.
template <std::span<const Field> (*table)()>
Result<Bytes> follows_table(const Call& call) {
    const FieldValues values = TRY(split_fields(call[0]));
    for (const Field& field : table()) {
        TRY(check_field(field, values));
    }
    return Bytes{};
}

/// 0 if it is none.
unsigned month_number(std::string_view name) {
    for (const auto& names : {spec::belpic::french_months, spec::belpic::dutch_months, spec::belpic::german_months}) {
        if (const auto* found = std::ranges::find(names, name); found != names.end()) {
            return static_cast<unsigned>(found - names.begin()) + 1;
        }
    }
    return 0;
}

/// Day, month name and year, or the year alone, with any padding.
Result<Bytes> birth_date(const Call& call) {
    std::string text = to_text(call[0]);
    std::ranges::replace(text, '.', ' ');
    std::vector<std::string_view> words = split(text, ' ');
    std::erase(words, "");
    const bool has_year = !words.empty() && words.back().size() == 4 && all_digits(words.back());
    const bool is_whole = has_year && words.size() == 3 && words[0].size() <= 2 &&
                          parse_date(fmt::format("{}-{:02}-{:0>2}", words[2], month_number(words[1]), words[0]));
    return demand(is_whole || (has_year && words.size() == 1), "it is neither a day, month name and year, nor a year");
}

Result<Bytes> national_number_checks(const Call& call) {
    const std::string number = to_text(call[0]);
    return demand(number.size() == 11 && all_digits(number) && national_number::has_valid_check_digits(number),
                  "it is not eleven digits that end in their check digits");
}

/// A foreigner's number may start with a letter, which does not count.
Result<Bytes> card_number_checks(const Call& call) {
    const std::string text = to_text(call[0]);
    const std::string digits = text.size() == 10 ? text.substr(1) : text;
    TRY(demand(all_digits(digits) && (digits.size() == 9 || digits.size() == 12), "it is not 9 or 12 digits"));
    const std::int64_t number = parse_integer(digits).value_or(0);
    return demand(number / 100 % 97 == number % 100 % 97, "its check digits are wrong");
}

/// The marker of a JPEG's frame header, then its precision, height, width and number of components (ITU-T T.81 B.2.2).
Result<Bytes> jpeg_frame(const Call& call) {
    Cursor cursor{slice(call[0], 2)};
    while (const auto head = cursor.take(4)) {
        const Byte marker = (*head)[1];
        const auto segment = cursor.take(from_big_endian(head->last(2)) - 2);
        if (head->front() != 0xFF || !segment) {
            break;
        }
        if (marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xCC) {
            return concat({Bytes{marker}, slice(*segment, 0, 6)});
        }
    }
    return demand(false, "it has no JPEG frame header");
}

Result<Bytes> path_of_file(const Call& call) {
    using spec::belpic::all_files;
    const auto* file = std::ranges::find(all_files, from_big_endian(call[0]), &spec::belpic::File::id);
    if (file == all_files.end()) {
        return bad_input("suite.unknown-name", "the Belgian eID has no file {}", to_hex(call[0]));
    }
    return file->folder == spec::belpic::master_file ? call[0] : concat({to_big_endian(file->folder, 2), call[0]});
}

Result<Bytes> block_of_pin(std::string digits) {
    if (digits.size() < 4 || digits.size() > 12 || !all_digits(digits)) {
        return bad_input("pin.malformed", "a PIN has 4 to 12 digits");
    }
    const std::size_t count = digits.size();
    digits.resize(14, 'F');
    return parse_hex(fmt::format("2{:X}{}", count, digits));
}

Result<Bytes> pin_block(const Call& call) {
    return block_of_pin(to_text(call[0]));
}

/// The block of a PIN that differs in its last digit.
Result<Bytes> other_pin_block(const Call& call) {
    Bytes digits = call[0];
    if (!digits.empty()) {
        digits.back() ^= 1U;
    }
    return block_of_pin(to_text(digits));
}

}  // namespace

std::span<const Function> data_rules() {
    static constexpr auto table = std::to_array<Function>({
        {"belpic.field", 2, field_value},
        {"belpic.identity_fields", 1, follows_table<spec::belpic::identity_fields>},
        {"belpic.address_fields", 1, follows_table<spec::belpic::address_fields>},
        {"belpic.birth_date", 1, birth_date},
        {"belpic.national_number", 1, national_number_checks},
        {"belpic.card_number", 1, card_number_checks},
        {"belpic.jpeg_frame", 1, jpeg_frame},
        {"belpic.path", 1, path_of_file},
        {"belpic.pin_block", 1, pin_block},
        {"belpic.other_pin_block", 1, other_pin_block},
    });
    return table;
}

}  // namespace cardrig::conformance::belpic
