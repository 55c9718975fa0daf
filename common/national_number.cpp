#include "common/national_number.h"

#include "common/text/strings.h"

namespace cardrig::national_number {

Result<std::string> parse(std::string_view written) {
    std::string digits{written};
    std::erase_if(digits, [](char letter) { return letter == '.' || letter == '-' || letter == ' '; });
    if (digits.size() != 11 || !all_digits(digits)) {
        return bad_input("national-number.malformed", "'{}' is not a national number, which has 11 digits", written);
    }
    return digits;
}

std::string complete(std::string_view nine_digits, bool born_from_2000) {
    const std::int64_t base = parse_integer(nine_digits).value_or(0) + (born_from_2000 ? 2'000'000'000 : 0);
    return fmt::format("{}{:02}", nine_digits, 97 - base % 97);
}

std::string invent(std::string_view birth_date, bool woman) {
    // Men have an odd serial. The last two of a day are all but never given out.
    return complete(fmt::format("{}{}", birth_date.substr(2), woman ? "998" : "997"), birth_date >= "2000");
}

bool has_valid_check_digits(std::string_view number) {
    const std::string_view base = number.substr(0, 9);
    return number.size() == 11 && all_digits(number) &&
           (number == complete(base, false) || number == complete(base, true));
}

}  // namespace cardrig::national_number
