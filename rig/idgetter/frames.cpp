#include "rig/idgetter/frames.h"

#include <algorithm>
#include <bitset>
#include <vector>

#include "common/bytes.h"
#include "common/national_number.h"
#include "common/text/strings.h"

namespace cardrig::rig::idgetter {
namespace {

constexpr std::size_t prefix_digits = 2;
constexpr std::size_t frame_digits = 13;
constexpr std::string_view line_end = "\r\n";

// The manual's text gives 13 for the start sentinel, which is B with its bits reversed. Its table and example have B.
constexpr unsigned start_sentinel = 0xB;
constexpr unsigned end_sentinel = 0xF;
constexpr std::size_t character_bits = 5;

constexpr std::size_t code_bits = 40;
constexpr std::size_t number_bits = 36;
constexpr std::uint64_t number_mask = (std::uint64_t{1} << number_bits) - 1;
constexpr std::uint64_t first_code = std::uint64_t{3} << number_bits;
constexpr std::uint64_t largest_number = 99'999'999'999;

bool has_odd_ones(std::string_view bits) {
    return std::ranges::count(bits, '1') % 2 == 1;
}

char as_bit(bool value) {
    return value ? '1' : '0';
}

std::uint64_t value_of(std::string_view number) {
    return static_cast<std::uint64_t>(parse_integer(number).value_or(0));
}

/// Four bits, lowest first, and odd parity.
std::string magswipe_character(unsigned value) {
    std::string bits = std::bitset<4>{value}.to_string();
    std::ranges::reverse(bits);
    return bits + as_bit(!has_odd_ones(bits));
}

unsigned magswipe_value(std::string_view character) {
    const std::string highest_first{character.rbegin() + 1, character.rend()};
    return static_cast<unsigned>(std::bitset<4>{highest_first}.to_ulong());
}

std::string encode_magswipe(std::string_view digits) {
    std::string bits = magswipe_character(start_sentinel);
    unsigned lrc = start_sentinel ^ end_sentinel;
    for (const char digit : digits) {
        const auto value = static_cast<unsigned>(digit - '0');
        bits += magswipe_character(value);
        lrc ^= value;
    }
    return bits + magswipe_character(end_sentinel) + magswipe_character(lrc);
}

Result<std::string> encode_wiegand(std::string_view number, Overflow overflow) {
    if (!fits_wiegand(number) && overflow == Overflow::refuse) {
        return bad_input("idgetter.number-too-large",
                         "a national number for birth years 69 to 99 does not fit Wiegand's 36 bits, and cut short it "
                         "could open a door for someone else. Use rs232 or magswipe; --wiegand-overflow gives what a "
                         "device might send, which is unconfirmed");
    }
    const std::uint64_t value = overflow == Overflow::truncate ? value_of(number) & number_mask : value_of(number);
    const std::string code = std::bitset<code_bits>{first_code + value}.to_string();
    return as_bit(has_odd_ones(code.substr(0, code_bits / 2))) + code +
           as_bit(!has_odd_ones(code.substr(code_bits / 2)));
}

void take_digits(std::string_view digits, Decoded& decoded) {
    decoded.prefix = digits.substr(0, prefix_digits);
    decoded.number = digits.substr(prefix_digits);
    if (decoded.framing_fault.empty() && !all_digits(digits)) {
        decoded.framing_fault =
            fmt::format("character {} of the 13 is not a decimal digit", digits.find_first_not_of("0123456789") + 1);
    }
}

Decoded decode_rs232(std::string_view frame) {
    if (frame.size() != rs232_size) {
        return {fmt::format("{} bytes, not 13 digits with CR and LF", frame.size())};
    }
    Decoded decoded;
    if (!frame.ends_with(line_end)) {
        decoded.framing_fault =
            fmt::format("it ends in {}, not CR and LF", to_hex(to_bytes(frame.substr(frame_digits)), " "));
    }
    take_digits(frame.substr(0, frame_digits), decoded);
    return decoded;
}

std::string_view without_idle_clocks(std::string_view bits) {
    while (bits.size() > magswipe_size && bits.front() == '0') {
        bits.remove_prefix(1);
    }
    while (bits.size() > magswipe_size && bits.back() == '0') {
        bits.remove_suffix(1);
    }
    return bits;
}

Decoded decode_magswipe(std::string_view frame) {
    const std::string_view bits = without_idle_clocks(frame);
    if (bits.size() != magswipe_size) {
        return {fmt::format("{} bits, not {}", bits.size(), magswipe_size)};
    }
    Decoded decoded;
    std::vector<unsigned> values;
    for (std::size_t at = 0; at < bits.size(); at += character_bits) {
        const std::string_view character = bits.substr(at, character_bits);
        values.push_back(magswipe_value(character));
        if (!has_odd_ones(character) && decoded.parity_fault.empty()) {
            decoded.parity_fault = fmt::format("character {} is {}, whose parity is even", values.size(), character);
        }
    }
    unsigned lrc = 0;
    std::string characters;
    for (const unsigned value : std::span{values}.first(values.size() - 1)) {
        lrc ^= value;
        characters += fmt::format("{:X}", value);
    }
    if (lrc != values.back()) {
        decoded.lrc_fault = fmt::format("the LRC is {:X}, but the other characters give {:X}", values.back(), lrc);
    }
    if (values.front() != start_sentinel || values[1 + frame_digits] != end_sentinel) {
        decoded.framing_fault =
            fmt::format("the sentinels are {} and {}, not B and F", characters.front(), characters.back());
    }
    take_digits(characters.substr(1, frame_digits), decoded);
    return decoded;
}

Decoded decode_wiegand(std::string_view bits, Overflow overflow) {
    if (bits.size() != wiegand_size) {
        return {fmt::format("{} bits, not {}", bits.size(), wiegand_size)};
    }
    Decoded decoded;
    if (has_odd_ones(bits.substr(0, wiegand_size / 2))) {
        decoded.parity_fault = "bit 0 is not the even parity of bits 1 to 20";
    } else if (!has_odd_ones(bits.substr(wiegand_size / 2))) {
        decoded.parity_fault = "bit 41 is not the odd parity of bits 21 to 40";
    }
    const std::uint64_t code = std::bitset<code_bits>{std::string{bits.substr(1, code_bits)}}.to_ullong();
    const bool carried = overflow == Overflow::carry && code >= first_code && code - first_code <= largest_number;
    const std::uint64_t number = carried ? code - first_code : code & number_mask;
    decoded.prefix = fmt::format("{:02}", (code - number) >> number_bits);
    decoded.number = fmt::format("{:011}", number);
    return decoded;
}

}  // namespace

bool fits_wiegand(std::string_view number) {
    return value_of(number) <= number_mask;
}

Result<std::string> encode(Format format, std::string_view number, Overflow overflow) {
    const std::string digits = TRY(national_number::parse(number));
    if (format == Format::wiegand) {
        return encode_wiegand(digits, overflow);
    }
    const std::string prefixed = std::string{national_number_prefix} + digits;
    return format == Format::magswipe ? encode_magswipe(prefixed) : prefixed + std::string{line_end};
}

Decoded decode(Format format, std::string_view frame, Overflow overflow) {
    if (format == Format::rs232) {
        return decode_rs232(frame);
    }
    if (const std::size_t stray = frame.find_first_not_of("01"); stray != std::string_view::npos) {
        return {fmt::format("bit {} is neither 0 nor 1", stray)};
    }
    return format == Format::magswipe ? decode_magswipe(frame) : decode_wiegand(frame, overflow);
}

bool starts_with_sentinel(std::string_view bits) {
    return bits.substr(std::min(bits.find('1'), bits.size())).starts_with(magswipe_character(start_sentinel));
}

}  // namespace cardrig::rig::idgetter
