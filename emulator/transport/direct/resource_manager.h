#pragma once

#include <list>
#include <set>

#include "emulator/transport/direct/shared_reader.h"

namespace cardrig::emulator::direct {

using ExchangeObserver = std::function<void(std::size_t reader, const Exchange& exchange)>;

/// Does pcscd's job: packets in, packets out. It has no I/O or clock and never blocks, because a request that has to
/// wait for a transaction, a slow card or a change is set aside. Not thread-safe.
class ResourceManager {
public:
    using Send = std::function<void(ClientId client, ByteView packet)>;

    /// The readers start empty. Neither callback may call back; `observer` may be empty.
    ResourceManager(const std::vector<std::string>& reader_names, Send send, ExchangeObserver observer = {});

    /// Takes any bytes. False if they break the protocol: the caller then calls `close`.
    [[nodiscard]] bool receive(ClientId client, ByteView packet);
    /// Ends the client's transaction and handle, if it has any.
    void close(ClientId client);
    /// Takes out any card first. Null leaves the reader empty.
    void set_card(std::size_t reader, std::unique_ptr<Card> card);
    /// Finishes the commands whose delay is over, and says when the next one is. A delay starts at the first call
    /// after its command.
    std::optional<Instant> advance(Instant now);

private:
    struct Slot {
        SharedReader reader;
        std::optional<SharedReader::Transmission> transmission;
        std::optional<Instant> due;
    };

    struct WaitingRequest {
        ClientId client;
        Header header;
        Bytes payload;
    };

    [[nodiscard]] bool is_waiting(ClientId client) const;
    Slot* slot_of(ClientId client);
    Slot* slot_named(ByteView name);

    /// False if the request has to wait.
    bool serve(ClientId client, const Message& request);
    bool serve_states(ClientId client, const Header& request);
    void finish_transmission(Slot& slot);
    /// Publishes changes, and serves the waiting requests that can go on, oldest first.
    void settle();
    void publish();
    void answer(ClientId client, const Answer& content);

    std::vector<Slot> slots_;
    Send send_;
    ExchangeObserver observer_;
    std::list<WaitingRequest> waiting_;
    std::set<ClientId> woken_;
    std::vector<ReaderState> published_;
    std::uint32_t generation_ = 0;
    Bytes packet_;
};

}  // namespace cardrig::emulator::direct
