// A vpcd card that does no work: it answers 9000 to everything. No card can be faster through pcscd and vpcd.
// It shares no code with cardrig, whose yardstick it is.

#include <array>
#include <chrono>
#include <cstdint>
#include <thread>

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

namespace {

constexpr std::uint16_t vpcd_port = 35963;
constexpr std::uint8_t send_atr = 4;
constexpr std::array<std::uint8_t, 6> atr_frame{0x00, 0x04, 0x3B, 0x80, 0x01, 0x81};
constexpr std::array<std::uint8_t, 4> success_frame{0x00, 0x02, 0x90, 0x00};
constexpr int on = 1;

bool receive(int socket, std::uint8_t* buffer, std::size_t size) {
    ::setsockopt(socket, IPPROTO_TCP, TCP_QUICKACK, &on, sizeof on);
    return ::recv(socket, buffer, size, MSG_WAITALL) == static_cast<ssize_t>(size);
}

}  // namespace

int main() {
    const sockaddr_in address{AF_INET, htons(vpcd_port), {htonl(INADDR_LOOPBACK)}};
    const int socket = ::socket(AF_INET, SOCK_STREAM, 0);
    while (::connect(socket, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
        std::this_thread::sleep_for(std::chrono::milliseconds{1});
    }
    ::setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    static std::array<std::uint8_t, UINT16_MAX> buffer;
    while (receive(socket, buffer.data(), 2)) {
        const std::size_t size = std::size_t{buffer[0]} << 8U | buffer[1];
        if (!receive(socket, buffer.data(), size)) {
            break;
        }
        if (size > 1) {
            ::send(socket, success_frame.data(), success_frame.size(), MSG_NOSIGNAL);
        } else if (buffer[0] == send_atr) {
            ::send(socket, atr_frame.data(), atr_frame.size(), MSG_NOSIGNAL);
        }
    }
}
