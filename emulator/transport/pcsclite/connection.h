#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "common/descriptor.h"
#include "emulator/transport/direct/protocol.h"

namespace cardrig::emulator::pcsclite {

/// The socket behind one PC/SC context or card handle. Each has its own, so one that waits holds up no other.
class Connection {
public:
    /// An answer. Its payload is valid while it lives, since it keeps other threads off the connection.
    struct Answer {
        std::unique_lock<std::mutex> lock;
        LONG result = SCARD_E_NO_SERVICE;
        std::array<std::uint32_t, 3> values{};
        std::span<const std::uint8_t> payload;
    };

    /// Null if there is no session to reach.
    static std::shared_ptr<Connection> open();
    explicit Connection(Descriptor socket);

    /// Gives SCARD_E_NO_SERVICE if cardrig has gone. After `patience` milliseconds, a `watch` is woken.
    Answer call(direct::Operation operation, std::array<DWORD, 3> values = {},
                std::span<const std::uint8_t> payload = {}, int patience = -1);

    /// Wakes a `watch` that waits in another thread, or else the next one.
    LONG cancel();
    /// How often `cancel` was called.
    [[nodiscard]] unsigned cancellations() const { return cancellations_; }
    /// Ends any call that waits, and returns once the resource manager has let go of everything that this held.
    void hang_up();

private:
    bool wake();

    Descriptor socket_;
    bool no_blocking_;
    std::atomic<unsigned> cancellations_ = 0;
    std::mutex mutex_;
    std::vector<std::uint8_t> request_;
    std::array<std::uint8_t, direct::max_message_size> answer_;
};

}  // namespace cardrig::emulator::pcsclite
