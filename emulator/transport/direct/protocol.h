#pragma once

// What libpcsclite.so.1 and the resource manager say to each other. Inline, because the library links nothing of ours.
//
// A connection either watches the readers, for a PC/SC context, or holds one card handle. It sends one request at a
// time, each in one packet. Both ends are on one machine, so numbers are in its byte order.

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <vector>

#include <pcsclite.h>

namespace cardrig::emulator::direct {

/// Names the session's folder, which holds the socket.
constexpr const char* session_variable = "CARDRIG_SESSION";
constexpr const char* socket_name = "pcsc";

/// Each with its `values` and payload, and those of its answer.
enum class Operation : std::uint32_t {
    list = 1,    ///< -> generation; a ReaderState for each reader
    watch,       ///< generation -> as `list`, once the generation is another or `wake` was sent
    wake,        ///< Has no answer, and may be sent while a `watch` waits.
    connect,     ///< share mode, protocols; reader name -> protocol
    reconnect,   ///< share mode, protocols, initialisation -> protocol
    disconnect,  ///< disposition
    begin_transaction,
    end_transaction,  ///< disposition
    status,           ///< -> state, protocol; a ReaderState
    transmit,         ///< protocol; command -> protocol; response
    control,          ///< control code; input
    get_attribute,    ///< attribute -> value
    set_attribute,    ///< attribute; value
};

struct Header {
    std::uint32_t code = 0;  ///< An Operation, or in an answer the PC/SC return value.
    std::array<std::uint32_t, 3> values{};
    std::uint32_t no_blocking = 0;  ///< The client has PCSCLITE_NO_BLOCKING set.
};

struct Message {
    Header header;
    std::span<const std::uint8_t> payload;
};

constexpr std::size_t max_payload_size = MAX_BUFFER_SIZE_EXTENDED;
constexpr std::size_t max_message_size = sizeof(Header) + max_payload_size;

enum class Sharing : std::uint8_t { unused, shared, exclusive };

struct ReaderState {
    std::array<char, MAX_READERNAME> name{};  ///< Ends with a zero.
    std::array<std::uint8_t, MAX_ATR_SIZE> atr{};
    std::uint8_t atr_size = 0;
    bool present = false;
    Sharing sharing = Sharing::unused;
    std::uint16_t event_count = 0;  ///< Insertions and removals.

    bool operator==(const ReaderState&) const = default;
};

/// Replaces the content of `packet`, whose memory is used again.
inline void encode(const Message& message, std::vector<std::uint8_t>& packet) {
    packet.resize(sizeof(Header) + message.payload.size());
    std::memcpy(packet.data(), &message.header, sizeof(Header));
    std::ranges::copy(message.payload, packet.begin() + sizeof(Header));
}

/// Nothing if the packet has an impossible size. The payload points into `packet`.
inline std::optional<Message> decode(std::span<const std::uint8_t> packet) {
    if (packet.size() < sizeof(Header) || packet.size() > max_message_size) {
        return std::nullopt;
    }
    Message message{.payload = packet.subspan(sizeof(Header))};
    std::memcpy(static_cast<void*>(&message.header), packet.data(), sizeof(Header));
    return message;
}

inline std::span<const std::uint8_t> encode_states(std::span<const ReaderState> states) {
    return {reinterpret_cast<const std::uint8_t*>(states.data()), states.size_bytes()};
}

inline std::vector<ReaderState> decode_states(std::span<const std::uint8_t> payload) {
    std::vector<ReaderState> states(payload.size() / sizeof(ReaderState));
    std::copy_n(payload.begin(), states.size() * sizeof(ReaderState), reinterpret_cast<std::uint8_t*>(states.data()));
    return states;
}

}  // namespace cardrig::emulator::direct
