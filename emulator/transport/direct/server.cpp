#include "emulator/transport/direct/server.h"

namespace cardrig::emulator::direct {

static_assert(max_message_size <= PacketServer::max_packet_size);

Server::Server(const std::vector<std::string>& reader_names, ExchangeObserver observer)
    : manager_(reader_names, PacketServer::send, std::move(observer)) {}

Result<std::unique_ptr<Server>> Server::start(const Path& folder, const std::vector<std::string>& reader_names,
                                              ExchangeObserver observer) {
    std::unique_ptr<Server> server{new Server{reader_names, std::move(observer)}};
    Server* self = server.get();
    PacketServer::Handlers handlers;
    handlers.on_packet = [self](ClientId client, ByteView packet) {
        const std::scoped_lock lock{self->mutex_};
        return self->manager_.receive(client, packet);
    };
    handlers.on_close = [self](ClientId client) {
        const std::scoped_lock lock{self->mutex_};
        self->manager_.close(client);
    };
    handlers.on_idle = [self] {
        const std::scoped_lock lock{self->mutex_};
        return self->manager_.advance(Instant::clock::now());
    };
    server->sockets_ = TRY(PacketServer::start(folder / socket_name, std::move(handlers)));
    return server;
}

void Server::set_card(std::size_t reader, std::unique_ptr<Card> card) {
    const std::scoped_lock lock{mutex_};
    manager_.set_card(reader, std::move(card));
    sockets_->wake();
}

}  // namespace cardrig::emulator::direct
