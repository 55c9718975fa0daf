#pragma once

#include <string>

#include "common/result.h"

namespace cardrig::emulator::belpic {

/// As the card holds it, from a form such as 592-1234567-89: 12 or 9 digits, or a letter and 9.
/// Fails with `card-number.malformed` or `card-number.check-digits`.
Result<std::string> parse_card_number(std::string_view written);
/// Adds the check digits.
std::string complete_card_number(std::string_view digits);

/// Fails with `national-number.malformed` or `national-number.check-digits`.
Result<std::string> parse_checked_national_number(std::string_view written);

}  // namespace cardrig::emulator::belpic
