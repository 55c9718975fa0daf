#pragma once

#include <map>

#include "common/trace.h"
#include "emulator/card/card.h"
#include "emulator/transport/direct/protocol.h"
#include "emulator/transport/packet_server.h"

namespace cardrig::emulator::direct {

struct Answer {
    LONG result = SCARD_S_SUCCESS;
    std::array<std::uint32_t, 3> values{};
    Bytes payload;
};

/// One reader and the handles on it, under pcsc-lite's rules for sharing, transactions, protocols and events.
/// It has no I/O or clock.
class SharedReader {
public:
    /// A command that the card is working on. Nothing else reaches the card until it is finished.
    struct Transmission {
        ClientId client;
        Bytes command;
        Reply reply;
    };

    explicit SharedReader(const std::string& name);

    [[nodiscard]] const ReaderState& state() const { return state_; }
    [[nodiscard]] std::string_view name() const { return state_.name.data(); }
    [[nodiscard]] bool has_handle(ClientId client) const { return handles_.contains(client); }

    /// Takes out any card first. Null leaves the reader empty.
    void set_card(std::unique_ptr<Card> card);

    /// Whether pcsc-lite would block this request, until another handle lets go.
    [[nodiscard]] bool must_wait(ClientId client, const Header& request) const;
    /// Any request but `transmit`, from a client that has a handle, or `connect` from one that has none.
    Answer handle(ClientId client, const Message& request);
    /// The card's reply, which is to be acted out with `finish` after its delay, or the reason for refusing.
    tl::expected<Transmission, LONG> transmit(ClientId client, const Message& request);
    Answer finish(Reply reply);
    /// The client has gone without disconnecting.
    void abandon(ClientId client);

private:
    Answer connect(ClientId client, DWORD mode, DWORD protocols);
    Answer reconnect(ClientId client, DWORD mode, DWORD protocols, DWORD initialisation);
    LONG disconnect(ClientId client, DWORD disposition);
    LONG begin_transaction(ClientId client);
    LONG end_transaction(ClientId client, DWORD disposition);
    [[nodiscard]] Answer status() const;
    [[nodiscard]] Answer attribute(DWORD id) const;

    [[nodiscard]] bool is_locked_against(ClientId client) const;
    /// Success, or the lock or event that stops this handle from using the card.
    [[nodiscard]] LONG check_access(ClientId client) const;
    LONG negotiate(DWORD mode, DWORD protocols);
    void set_mode(ClientId client, DWORD mode);
    void reset_card();
    void notify_handles(LONG event);

    ReaderState state_;
    std::unique_ptr<Card> card_;
    DWORD protocol_ = SCARD_PROTOCOL_UNDEFINED;
    /// With the reset or removal that each has not yet acknowledged by reconnecting.
    std::map<ClientId, LONG> handles_;
    /// Transactions nest, and exclusive access counts as the outermost one.
    ClientId lock_owner_ = -1;
    std::size_t lock_depth_ = 0;
};

}  // namespace cardrig::emulator::direct
