#include "conformance/reader/field_value.h"

#include <algorithm>

#include "common/belpic/fields.h"
#include "common/text/strings.h"
#include "common/text/unicode.h"

namespace cardrig::conformance {
namespace {

constexpr spec::belpic::MonthNames english_months{"JAN", "FEB", "MAR", "APR", "MAY", "JUN",
                                                  "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"};

std::optional<std::int64_t> month_named(std::string_view word) {
    for (const auto& names :
         {spec::belpic::french_months, spec::belpic::dutch_months, spec::belpic::german_months, english_months}) {
        const auto found = std::ranges::find(names, to_lower(word), to_lower);
        if (found != names.end()) {
            return found - names.begin() + 1;
        }
    }
    return std::nullopt;
}

std::vector<std::string> date_words(std::string text) {
    if (text.size() == 8 && all_digits(text)) {
        return {text.substr(0, 4), text.substr(4, 2), text.substr(6)};
    }
    std::ranges::replace_if(
        text, [](char letter) { return letter == '.' || letter == '/' || letter == '-'; }, ' ');
    std::vector<std::string> words;
    for (const std::string_view word : split(text, ' ')) {
        if (!word.empty()) {
            words.emplace_back(word);
        }
    }
    return words;
}

/// Year, month and day, or the year alone. They need not make a real date, as a card's need not. Empty for other text.
std::vector<std::int64_t> date_numbers(const std::string& text) {
    std::vector<std::string> words = date_words(text);
    if (!words.empty() && words.front().size() != 4) {
        std::ranges::reverse(words);
    }
    std::vector<std::int64_t> numbers;
    for (const std::string& word : words) {
        const auto number = numbers.size() == 1 && !all_digits(word) ? month_named(word) : parse_integer(word);
        if (!number) {
            return {};
        }
        numbers.push_back(*number);
    }
    return numbers;
}

}  // namespace

std::string absolute_value(const JudgedField& field, const std::string& expected, Date today) {
    const Result<Date> date = parse_relative_date(expected, today);
    return field.is_date && date ? to_iso(*date) : expected;
}

bool is_right_value(const JudgedField& field, std::string_view expected, std::string_view printed, Date today) {
    const std::string wanted = absolute_value(field, std::string{trim(expected)}, today);
    const std::string shown = composed(trim(printed));
    if (shown == wanted) {
        return true;
    }
    const std::vector<std::int64_t> numbers = date_numbers(wanted);
    return field.is_date && !numbers.empty() && numbers == date_numbers(shown);
}

}  // namespace cardrig::conformance
