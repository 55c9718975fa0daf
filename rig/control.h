#pragma once

// How `cardrig insert` and `cardrig remove` reach the process that holds the readers.

#include <cstdint>

#include "emulator/transport/packet_server.h"
#include "emulator/transport/vpcd/endpoint.h"
#include "rig/session.h"

namespace cardrig::rig {

/// Named values, in order. A name holds no `=`, and neither holds a zero byte.
using ControlMessage = std::vector<std::pair<std::string, std::string>>;

Bytes encode_control(const ControlMessage& message);
/// Nothing if the bytes are no such message.
std::optional<ControlMessage> decode_control(ByteView packet);

/// Fails with `session.taken` if a process answers on this socket.
Status check_control_free(const Path& socket);
/// Answers requests on a free socket, one at a time on a thread of its own, until the server is destroyed.
Result<std::unique_ptr<emulator::PacketServer>> answer_control(const Path& socket,
                                                               std::function<Status(const ControlMessage&)> handler);
/// The handler's result. Fails with `session.not-found` if nobody answers.
Status request_control(const Path& socket, const ControlMessage& request);

/// Of `cardrig run`.
Path control_socket_of(const Session& session);
/// Of `cardrig serve`, in a folder that only this user can enter. Fails with `session.unsafe-folder`.
Result<Path> control_socket_of(const emulator::vpcd::Endpoint& endpoint);
/// Of the enclosing `run`, or else of this user's only `serve`. Fails with `session.not-found` or `session.ambiguous`.
Result<Path> find_control_socket();

}  // namespace cardrig::rig
