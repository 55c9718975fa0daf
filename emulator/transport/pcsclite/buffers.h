#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include <pcsclite.h>

namespace cardrig::emulator::pcsclite {

inline std::span<const std::uint8_t> bytes_of(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// Hands `content` to the caller in PC/SC's three ways, and sets `*size` to its size. A null `buffer` asks only for
/// the size; a `*size` of SCARD_AUTOALLOCATE makes `buffer` the address of a pointer, for SCardFreeMemory to free.
LONG hand_over(std::span<const std::uint8_t> content, void* buffer, DWORD* size);

}  // namespace cardrig::emulator::pcsclite
