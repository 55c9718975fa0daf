#pragma once

#include "emulator/transport/direct/resource_manager.h"
#include "emulator/transport/vpcd/link.h"
#include "rig/process.h"

namespace cardrig::rig {

using emulator::direct::ExchangeObserver;

/// The readers of a session, on one transport. They start empty. Not thread-safe.
class ReaderBank {
public:
    virtual ~ReaderBank() = default;

    /// What a command needs to find these readers.
    [[nodiscard]] virtual Environment environment() const = 0;
    /// Puts a card into an empty reader, without waiting.
    virtual void insert(std::size_t reader, std::unique_ptr<emulator::Card> card) = 0;
    /// Returns once PC/SC has seen the last `insert`.
    virtual Status await_card(std::size_t reader) = 0;
    /// Returns once PC/SC shows the reader as empty.
    virtual Status remove(std::size_t reader) = 0;
};

/// How long pcscd gets to notice a change. It polls every 400 ms, but a build machine can be very busy.
constexpr std::chrono::milliseconds pcscd_patience{20'000};

/// Holds our libpcsclite.so.1 and the program that keeps a private pcscd.
Path private_library_directory();

/// Each keeps its sockets in `folder`. `observer` may be called from several threads at once.
Result<std::unique_ptr<ReaderBank>> start_direct_bank(const Path& folder, const std::vector<std::string>& names,
                                                      ExchangeObserver observer);
Result<std::unique_ptr<ReaderBank>> start_private_vpcd_bank(const Path& folder, std::size_t count,
                                                            ExchangeObserver observer);

using LinkObserver = std::function<void(emulator::vpcd::Link::State)>;
/// One slot of a vpcd that someone else runs. Its `await_card` waits only for the connection the first time.
std::unique_ptr<ReaderBank> join_vpcd_bank(emulator::vpcd::Endpoint endpoint, ExchangeObserver observer,
                                           LinkObserver on_state);

}  // namespace cardrig::rig
