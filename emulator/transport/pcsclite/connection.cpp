#include "emulator/transport/pcsclite/connection.h"

#include <cstdlib>

#include <poll.h>

#include "emulator/transport/packet_socket.h"

namespace cardrig::emulator::pcsclite {

std::shared_ptr<Connection> Connection::open() {
    const char* folder = std::getenv(direct::session_variable);
    if (folder == nullptr) {
        return nullptr;
    }
    Descriptor socket = connect_packet_socket(std::string{folder} + "/" + direct::socket_name);
    return socket ? std::make_shared<Connection>(std::move(socket)) : nullptr;
}

Connection::Connection(Descriptor socket)
    : socket_(std::move(socket)), no_blocking_(std::getenv("PCSCLITE_NO_BLOCKING") != nullptr) {}

Connection::Answer Connection::call(direct::Operation operation, std::array<DWORD, 3> values,
                                    std::span<const std::uint8_t> payload, int patience) {
    Answer answer{std::unique_lock{mutex_}};
    direct::Header header{.code = static_cast<std::uint32_t>(operation), .no_blocking = no_blocking_ ? 1U : 0U};
    std::ranges::transform(values, header.values.begin(),
                           [](DWORD value) { return static_cast<std::uint32_t>(value); });
    direct::encode({header, payload}, request_);
    if (!send_packet(socket_.get(), request_)) {
        return answer;
    }
    if (pollfd readable{socket_.get(), POLLIN, 0}; patience >= 0 && ::poll(&readable, 1, patience) <= 0) {
        wake();
    }
    if (const auto message = direct::decode(receive_packet(socket_.get(), answer_))) {
        answer.result = static_cast<LONG>(message->header.code);
        answer.values = message->header.values;
        answer.payload = message->payload;
    }
    return answer;
}

LONG Connection::cancel() {
    ++cancellations_;
    return wake() ? SCARD_S_SUCCESS : SCARD_E_NO_SERVICE;
}

void Connection::hang_up() {
    ++cancellations_;
    ::shutdown(socket_.get(), SHUT_WR);
    const std::scoped_lock lock{mutex_};
    while (!receive_packet(socket_.get(), answer_).empty()) {
    }
}

bool Connection::wake() {
    const direct::Header header{.code = static_cast<std::uint32_t>(direct::Operation::wake)};
    return send_packet(socket_.get(), {reinterpret_cast<const std::uint8_t*>(&header), sizeof header});
}

}  // namespace cardrig::emulator::pcsclite
