#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/result.h"

namespace cardrig {

using Byte = std::uint8_t;
using Bytes = std::vector<Byte>;
using ByteView = std::span<const Byte>;

/// Upper case, with `separator` between bytes.
std::string to_hex(ByteView bytes, std::string_view separator = "");

/// Takes either case, and white space, colons or dashes between bytes. Fails with `hex.invalid`.
Result<Bytes> parse_hex(std::string_view text);

/// Bytes written in the source, as in `"3F00 DF01"_hex`.
Bytes operator""_hex(const char* text, std::size_t size);

Bytes to_bytes(ByteView bytes);
Bytes to_bytes(std::string_view text);
/// The same bytes as characters, without any conversion.
std::string to_text(ByteView bytes);

void append(Bytes& bytes, ByteView tail);
Bytes concat(std::initializer_list<ByteView> parts);
bool equal(ByteView left, ByteView right);
bool starts_with(ByteView bytes, ByteView prefix);
/// Whether `part` occurs anywhere in `bytes`.
bool holds(ByteView bytes, ByteView part);

/// The part of the range that exists: never out of bounds.
ByteView slice(ByteView bytes, std::size_t offset, std::size_t length = SIZE_MAX);
ByteView without_trailing_zeros(ByteView bytes);

/// The low `size` bytes of `value`, most significant first.
Bytes to_big_endian(std::uint64_t value, std::size_t size);
/// The value of the last eight bytes at most.
std::uint64_t from_big_endian(ByteView bytes);

constexpr Byte high_byte(std::size_t value) {
    return static_cast<Byte>(value >> 8U);
}

constexpr Byte low_byte(std::size_t value) {
    return static_cast<Byte>(value);
}

}  // namespace cardrig
