#pragma once

#include <mutex>

#include "emulator/transport/direct/resource_manager.h"

namespace cardrig::emulator::direct {

/// The resource manager behind a socket, for our libpcsclite.so.1. Thread-safe.
class Server {
public:
    /// Puts the socket in `folder`. The readers start empty. Fails with `socket.cannot-listen`.
    static Result<std::unique_ptr<Server>> start(const Path& folder, const std::vector<std::string>& reader_names,
                                                 ExchangeObserver observer);

    /// Takes out any card first; null leaves the reader empty. Every later PC/SC call sees the change.
    void set_card(std::size_t reader, std::unique_ptr<Card> card);

private:
    Server(const std::vector<std::string>& reader_names, ExchangeObserver observer);

    std::mutex mutex_;
    ResourceManager manager_;
    std::unique_ptr<PacketServer> sockets_;
};

}  // namespace cardrig::emulator::direct
