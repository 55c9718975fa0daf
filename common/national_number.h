#pragma once

#include <string>
#include <string_view>

#include "common/result.h"

/// The Belgian national number, which both the eID and the SIS card hold: YYMMDD, a serial of three digits, and two
/// check digits.
namespace cardrig::national_number {

/// The eleven digits, from a form such as 85.03.15-123.45. Fails with `national-number.malformed`.
Result<std::string> parse(std::string_view written);
/// Adds the check digits to the first nine.
std::string complete(std::string_view nine_digits, bool born_from_2000);
/// A number that is all but certainly nobody's, for a birth on YYYYMMDD.
std::string invent(std::string_view birth_date, bool woman);
/// Whether the check digits are right for a birth in either century.
bool has_valid_check_digits(std::string_view number);

}  // namespace cardrig::national_number
