#include "emulator/transport/pcsclite/buffers.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace cardrig::emulator::pcsclite {

LONG hand_over(std::span<const std::uint8_t> content, void* buffer, DWORD* size) {
    if (size == nullptr) {
        return buffer == nullptr ? SCARD_S_SUCCESS : SCARD_E_INSUFFICIENT_BUFFER;
    }
    const DWORD room = std::exchange(*size, content.size());
    if (buffer == nullptr) {
        return room == SCARD_AUTOALLOCATE ? SCARD_E_INVALID_PARAMETER : SCARD_S_SUCCESS;
    }
    if (room == SCARD_AUTOALLOCATE) {
        void* allocated = std::malloc(std::max<std::size_t>(content.size(), 1));
        *static_cast<void**>(buffer) = allocated;
        if (allocated == nullptr) {
            return SCARD_E_NO_MEMORY;
        }
        buffer = allocated;
    } else if (room < content.size()) {
        return SCARD_E_INSUFFICIENT_BUFFER;
    }
    std::ranges::copy(content, static_cast<std::uint8_t*>(buffer));
    return SCARD_S_SUCCESS;
}

}  // namespace cardrig::emulator::pcsclite
