#pragma once

#include <functional>

#include <netinet/in.h>

#include "common/descriptor.h"
#include "common/result.h"

namespace cardrig::emulator::vpcd {

/// Where the first slot of an installed vpcd listens.
constexpr const char* default_address = "127.0.0.1:35963";

/// One slot of a vpcd reader. vpcd listens on IPv4 only.
struct Endpoint {
    sockaddr_in address{};
    /// Makes a TCP socket in the network namespace that vpcd lives in. Empty on failure.
    std::function<Descriptor()> open_socket;

    /// From `HOST:PORT`, in this namespace. Fails with the bad input `vpcd.address`.
    static Result<Endpoint> resolve(const std::string& text);
    /// As in `127.0.0.1:35963`.
    [[nodiscard]] std::string text() const;

    /// Connects a socket from `open_socket` and tunes it. Gives up after two seconds.
    [[nodiscard]] bool connect(int socket) const;
};

}  // namespace cardrig::emulator::vpcd
