#include "common/bytes.h"

#include <algorithm>
#include <optional>

namespace cardrig {
namespace {

std::optional<unsigned> hex_digit_value(char digit) {
    if (digit >= '0' && digit <= '9') {
        return static_cast<unsigned>(digit - '0');
    }
    const char lower = static_cast<char>(digit | 0x20);
    if (lower >= 'a' && lower <= 'f') {
        return static_cast<unsigned>(lower - 'a' + 10);
    }
    return std::nullopt;
}

}  // namespace

std::string to_hex(ByteView bytes, std::string_view separator) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text;
    text.reserve(bytes.size() * (2 + separator.size()));
    for (const Byte byte : bytes) {
        if (!text.empty()) {
            text += separator;
        }
        text += digits[byte >> 4U];
        text += digits[byte & 0x0FU];
    }
    return text;
}

Result<Bytes> parse_hex(std::string_view text) {
    constexpr std::string_view separators = " \t\r\n:-";
    constexpr std::string_view no_break_space = "\u00A0";
    Bytes bytes;
    bytes.reserve(text.size() / 2);
    for (std::size_t at = 0; at < text.size();) {
        if (separators.find(text[at]) != std::string_view::npos) {
            ++at;
            continue;
        }
        if (text.substr(at).starts_with(no_break_space)) {
            at += no_break_space.size();
            continue;
        }
        const auto high = hex_digit_value(text[at]);
        const auto low = at + 1 < text.size() ? hex_digit_value(text[at + 1]) : std::nullopt;
        if (!high || !low) {
            return bad_input("hex.invalid", "expected two hex digits at position {}, found '{}'", at + 1,
                             text.substr(at, 2));
        }
        bytes.push_back(low_byte(*high << 4U | *low));
        at += 2;
    }
    return bytes;
}

Bytes operator""_hex(const char* text, std::size_t size) {
    return parse_hex({text, size}).value();
}

Bytes to_bytes(ByteView bytes) {
    return {bytes.begin(), bytes.end()};
}

Bytes to_bytes(std::string_view text) {
    return {text.begin(), text.end()};
}

std::string to_text(ByteView bytes) {
    return {bytes.begin(), bytes.end()};
}

void append(Bytes& bytes, ByteView tail) {
    bytes.insert(bytes.end(), tail.begin(), tail.end());
}

Bytes concat(std::initializer_list<ByteView> parts) {
    Bytes whole;
    for (const ByteView part : parts) {
        append(whole, part);
    }
    return whole;
}

bool equal(ByteView left, ByteView right) {
    return std::ranges::equal(left, right);
}

bool starts_with(ByteView bytes, ByteView prefix) {
    return equal(slice(bytes, 0, prefix.size()), prefix);
}

bool holds(ByteView bytes, ByteView part) {
    return std::search(bytes.begin(), bytes.end(), part.begin(), part.end()) != bytes.end();
}

ByteView slice(ByteView bytes, std::size_t offset, std::size_t length) {
    const ByteView rest = bytes.subspan(std::min(offset, bytes.size()));
    return rest.first(std::min(length, rest.size()));
}

ByteView without_trailing_zeros(ByteView bytes) {
    while (!bytes.empty() && bytes.back() == 0) {
        bytes = bytes.first(bytes.size() - 1);
    }
    return bytes;
}

Bytes to_big_endian(std::uint64_t value, std::size_t size) {
    Bytes bytes(size);
    for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte, value >>= 8U) {
        *byte = low_byte(value);
    }
    return bytes;
}

std::uint64_t from_big_endian(ByteView bytes) {
    std::uint64_t value = 0;
    for (const Byte byte : bytes) {
        value = value << 8U | byte;
    }
    return value;
}

}  // namespace cardrig
