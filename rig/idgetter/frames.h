#pragma once

#include <string>
#include <string_view>

#include "common/result.h"

/// What an IDGetter T1124 sends for a national number. A frame is text: the bytes of RS232, or one `0` or `1` a bit.
namespace cardrig::rig::idgetter {

enum class Format { rs232, magswipe, wiegand };

constexpr std::size_t rs232_size = 15;
constexpr std::size_t magswipe_size = 80;
constexpr std::size_t wiegand_size = 42;
/// Says that the number is a national number. Wiegand calls it the type.
constexpr std::string_view national_number_prefix = "03";

/// What becomes of a number above 2^36 - 1, which is every birth in the years 69 to 99. The manual does not say what
/// the device does, so `carry` and `truncate` are unconfirmed.
enum class Overflow {
    refuse,
    carry,     ///< The number is added to the type, which turns from 3 into 4.
    truncate,  ///< The top bit is lost, which gives the frame of another number.
};

/// For a number of 11 digits.
bool fits_wiegand(std::string_view number);

/// Fails with the bad input `national-number.malformed` or, for Wiegand, `idgetter.number-too-large`.
Result<std::string> encode(Format format, std::string_view number, Overflow overflow = Overflow::refuse);

/// What one frame says. Each fault is empty where its rule is kept, or where the format has no such rule.
struct Decoded {
    std::string framing_fault;
    std::string parity_fault;
    std::string lrc_fault;
    std::string prefix;  ///< Two characters.
    std::string number;  ///< Eleven characters.

    /// False if the frame's length leaves nothing but `framing_fault` to say.
    [[nodiscard]] bool has_fields() const { return !number.empty(); }
};

/// Takes any text. Zeros before and after the 80 bits of a mag-stripe frame are idle clocks, and no fault.
/// With `Overflow::carry`, a Wiegand code that a carry can explain is read as type 3.
Decoded decode(Format format, std::string_view frame, Overflow overflow = Overflow::refuse);

/// Whether the first bits, after any zeros, are the mag stripe's start sentinel.
bool starts_with_sentinel(std::string_view bits);

}  // namespace cardrig::rig::idgetter
