#pragma once

#include <optional>

#include "common/bytes.h"
#include "common/status_word.h"

namespace cardrig {

/// A file identifier, such as 0x3F00.
using FileId = std::uint16_t;

/// Instruction bytes of ISO 7816-4 and 7816-8.
namespace ins {
constexpr Byte deactivate_file = 0x04;
constexpr Byte erase_binary = 0x0E;
constexpr Byte verify = 0x20;
constexpr Byte manage_security_environment = 0x22;
constexpr Byte change_reference_data = 0x24;
constexpr Byte perform_security_operation = 0x2A;
constexpr Byte reset_retry_counter = 0x2C;
constexpr Byte activate_file = 0x44;
constexpr Byte generate_key_pair = 0x46;
constexpr Byte external_authenticate = 0x82;
constexpr Byte get_challenge = 0x84;
constexpr Byte internal_authenticate = 0x88;
constexpr Byte select = 0xA4;
constexpr Byte read_binary = 0xB0;
constexpr Byte read_record = 0xB2;
constexpr Byte get_response = 0xC0;
constexpr Byte update_binary = 0xD6;
}  // namespace ins

/// A short command APDU (ISO 7816-4 5.1). None of our cards takes extended lengths.
struct CommandApdu {
    static constexpr std::size_t max_data = 255;
    static constexpr std::size_t max_ne = 256;

    Byte cla = 0;
    Byte ins = 0;
    Byte p1 = 0;
    Byte p2 = 0;
    Bytes data;              ///< At most `max_data` bytes.
    std::optional<Byte> le;  ///< As on the wire, so 00 means 256.

    /// Fails with `apdu.malformed`.
    static Result<CommandApdu> parse(ByteView bytes);
    [[nodiscard]] Bytes encode() const;

    [[nodiscard]] std::uint16_t p1p2() const { return static_cast<std::uint16_t>(p1 << 8U | p2); }
    [[nodiscard]] bool asks_for_maximum() const { return le == 0; }
    /// The most bytes that the response may hold.
    [[nodiscard]] std::size_t ne() const { return asks_for_maximum() ? max_ne : le.value_or(0); }
};

struct ResponseApdu {
    Bytes data;
    StatusWord status{0x9000};

    /// Fails with the communication error `wire.short-answer` on fewer than two bytes.
    static Result<ResponseApdu> parse(ByteView bytes);
    [[nodiscard]] Bytes encode() const;
};

}  // namespace cardrig
