#include "emulator/profile/belpic/numbers.h"

#include "common/national_number.h"
#include "common/text/strings.h"

namespace cardrig::emulator::belpic {

Result<std::string> parse_card_number(std::string_view written) {
    std::string number{written};
    std::erase_if(number, [](char letter) { return letter == '.' || letter == '-' || letter == ' '; });
    const bool has_letter = number.size() == 10 && number[0] >= 'A' && number[0] <= 'Z';
    const std::string digits = number.substr(has_letter ? 1 : 0);
    if (!all_digits(digits) || (digits.size() != 12 && digits.size() != 9)) {
        return bad_input("card-number.malformed", "'{}' is not 12 digits, 9 digits, or a letter and 9 digits", written);
    }
    if (const std::string right = complete_card_number(digits.substr(0, digits.size() - 2)); right != digits) {
        return bad_input("card-number.check-digits",
                         "the check digits of {} should be {}; to have them wrong on purpose, write {{text: {}}}",
                         number, right.substr(right.size() - 2), number);
    }
    return number;
}

std::string complete_card_number(std::string_view digits) {
    const std::int64_t remainder = parse_integer(digits).value_or(0) % 97;
    return fmt::format("{}{:02}", digits, remainder == 0 ? 97 : remainder);
}

Result<std::string> parse_checked_national_number(std::string_view written) {
    std::string number = TRY(national_number::parse(written));
    if (!national_number::has_valid_check_digits(number)) {
        const std::string base = number.substr(0, 9);
        return bad_input("national-number.check-digits",
                         "the check digits of {} should be {}, or {} for a birth from 2000 on; to have them wrong on "
                         "purpose, write {{text: {}}}",
                         number, national_number::complete(base, false).substr(9),
                         national_number::complete(base, true).substr(9), number);
    }
    return number;
}

}  // namespace cardrig::emulator::belpic
