#include "emulator/transport/packet_server.h"

#include <algorithm>
#include <array>

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/stat.h>

#include "emulator/transport/packet_socket.h"

namespace cardrig::emulator {
namespace {

constexpr std::size_t waker_index = 0;
constexpr std::size_t listener_index = 1;
constexpr std::size_t first_client_index = 2;

int poll_timeout(std::optional<Instant> deadline) {
    if (!deadline) {
        return -1;
    }
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(*deadline - Instant::clock::now());
    return static_cast<int>(std::clamp<std::int64_t>(left.count(), 0, INT32_MAX));
}

bool is_this_user_or_root(int socket) {
    ucred peer{};
    socklen_t size = sizeof peer;
    return ::getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
           (peer.uid == ::geteuid() || peer.uid == 0);
}

}  // namespace

Result<std::unique_ptr<PacketServer>> PacketServer::start(const Path& path, Handlers handlers) {
    Descriptor waker{::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)};
    Descriptor listener = waker ? open_packet_socket(path, ::bind) : Descriptor{};
    if (!listener || ::chmod(path.c_str(), 0600) != 0 || ::fcntl(listener.get(), F_SETFL, O_NONBLOCK) != 0 ||
        ::listen(listener.get(), SOMAXCONN) != 0) {
        return communication_failure("socket.cannot-listen", "cannot listen on {}: {}", path.string(),
                                     system_message(errno));
    }
    return std::unique_ptr<PacketServer>{
        new PacketServer{path, std::move(listener), std::move(waker), std::move(handlers)}};
}

PacketServer::PacketServer(Path path, Descriptor listener, Descriptor waker, Handlers handlers)
    : path_(std::move(path)),
      listener_(std::move(listener)),
      waker_(std::move(waker)),
      handlers_(std::move(handlers)),
      thread_([this] { serve(); }) {}

PacketServer::~PacketServer() {
    stopping_ = true;
    wake();
    thread_.join();
    ::unlink(path_.c_str());
}

void PacketServer::send(ClientId client, ByteView packet) {
    if (!send_packet(client, packet, MSG_DONTWAIT)) {
        ::shutdown(client, SHUT_RDWR);
    }
}

void PacketServer::wake() {
    ::eventfd_write(waker_.get(), 1);
}

void PacketServer::serve() {
    std::vector<pollfd> watched{{waker_.get(), POLLIN, 0}, {listener_.get(), POLLIN, 0}};
    std::array<Byte, max_packet_size> buffer;
    while (!stopping_) {
        if (::poll(watched.data(), watched.size(), poll_timeout(handlers_.on_idle())) <= 0) {
            continue;
        }
        if (eventfd_t count = 0; watched[waker_index].revents != 0) {
            ::eventfd_read(waker_.get(), &count);
        }
        for (pollfd& client : std::span{watched}.subspan(first_client_index)) {
            if (client.revents == 0) {
                continue;
            }
            const ByteView packet = receive_packet(client.fd, buffer);
            if (packet.empty() || !handlers_.on_packet(client.fd, packet)) {
                handlers_.on_close(client.fd);
                ::close(std::exchange(client.fd, -1));
                watched[listener_index].events = POLLIN;
            }
        }
        std::erase_if(watched, [](const pollfd& entry) { return entry.fd < 0; });
        if (watched[listener_index].revents != 0) {
            accept_client(watched);
        }
    }
    for (const pollfd& client : std::span{watched}.subspan(first_client_index)) {
        ::close(client.fd);
    }
}

void PacketServer::accept_client(std::vector<pollfd>& watched) {
    const int client = ::accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC);
    const std::size_t clients = watched.size() - first_client_index;
    if (client < 0) {
        // Without a free descriptor the listener stays readable, so it is left alone until a client closes.
        watched[listener_index].events = errno == EMFILE && clients > 0 ? 0 : POLLIN;
    } else if (clients < max_clients && is_this_user_or_root(client)) {
        watched.push_back({client, POLLIN, 0});
    } else {
        ::close(client);
    }
}

}  // namespace cardrig::emulator
