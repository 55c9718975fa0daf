#pragma once

#include "emulator/transport/vpcd/link.h"
#include "rig/session.h"

namespace cardrig::rig {

/// A session whose one reader, named `HOST:PORT`, is a slot of a vpcd that someone else runs. `options.via` is not
/// used. Returns once vpcd has taken the connection, and fails with `vpcd.unreachable` if it does not.
/// `on_state` is called on the session's threads.
Result<std::unique_ptr<Session>> join_vpcd(const emulator::vpcd::Endpoint& endpoint, SessionOptions options,
                                           std::function<void(emulator::vpcd::Link::State)> on_state);

}  // namespace cardrig::rig
