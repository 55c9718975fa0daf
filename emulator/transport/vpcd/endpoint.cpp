#include "emulator/transport/vpcd/endpoint.h"

#include <array>
#include <cstring>

#include <arpa/inet.h>
#include <netdb.h>
#include <netinet/tcp.h>

#include "common/text/strings.h"

namespace cardrig::emulator::vpcd {

Result<Endpoint> Endpoint::resolve(const std::string& text) {
    const std::size_t colon = text.rfind(':');
    const std::int64_t port = colon == std::string::npos ? 0 : parse_integer(text.substr(colon + 1)).value_or(0);
    if (colon == 0 || port < 1 || port > UINT16_MAX) {
        return bad_input("vpcd.address", "'{}' is not HOST:PORT with a port from 1 to 65535, as in {}", text,
                         default_address);
    }
    const addrinfo hints{.ai_family = AF_INET, .ai_socktype = SOCK_STREAM};
    addrinfo* found = nullptr;
    if (const int error = ::getaddrinfo(text.substr(0, colon).c_str(), nullptr, &hints, &found); error != 0) {
        return bad_input("vpcd.address", "'{}' has no IPv4 address: {}", text.substr(0, colon), ::gai_strerror(error));
    }
    Endpoint endpoint{.open_socket = [] { return Descriptor{::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)}; }};
    std::memcpy(&endpoint.address, found->ai_addr, sizeof endpoint.address);
    ::freeaddrinfo(found);
    endpoint.address.sin_port = htons(static_cast<std::uint16_t>(port));
    return endpoint;
}

std::string Endpoint::text() const {
    std::array<char, INET_ADDRSTRLEN> host{};
    return fmt::format("{}:{}", ::inet_ntop(AF_INET, &address.sin_addr, host.data(), host.size()),
                       ntohs(address.sin_port));
}

bool Endpoint::connect(int socket) const {
    const int on = 1;
    const timeval patience{.tv_sec = 2};
    ::setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    ::setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    if (::connect(socket, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
        return false;
    }
    // vpcd's ports are in the ephemeral range, so while it is down a socket can get its port and reach itself.
    sockaddr_in own{};
    socklen_t size = sizeof own;
    ::getsockname(socket, reinterpret_cast<sockaddr*>(&own), &size);
    if (own.sin_port == address.sin_port && own.sin_addr.s_addr == address.sin_addr.s_addr) {
        const linger release_port_at_once{.l_onoff = 1};
        ::setsockopt(socket, SOL_SOCKET, SO_LINGER, &release_port_at_once, sizeof release_port_at_once);
        return false;
    }
    return true;
}

}  // namespace cardrig::emulator::vpcd
