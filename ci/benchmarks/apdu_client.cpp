// Usage: bench_apdu_client COUNT
// Waits for the PC/SC service and for a card in its first reader, selects the vehicle application COUNT times, and
// prints the seconds that one exchange took.

#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include <winscard.h>

namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds patience{20'000};
constexpr std::array<BYTE, 17> select_application{0x00, 0xA4, 0x04, 0x00, 0x0B, 0xA0, 0x00, 0x00, 0x04,
                                                  0x56, 0x45, 0x56, 0x52, 0x2D, 0x30, 0x31, 0x00};

void check(LONG result, const char* step) {
    if (result != SCARD_S_SUCCESS) {
        std::fprintf(stderr, "%s: %s\n", step, pcsc_stringify_error(result));
        std::exit(EXIT_FAILURE);
    }
}

SCARDCONTEXT await_service() {
    const Clock::time_point deadline = Clock::now() + patience;
    SCARDCONTEXT context = 0;
    while (SCardEstablishContext(SCARD_SCOPE_USER, nullptr, nullptr, &context) != SCARD_S_SUCCESS) {
        check(Clock::now() < deadline ? SCARD_S_SUCCESS : SCARD_E_NO_SERVICE, "waiting for the service");
        std::this_thread::sleep_for(std::chrono::milliseconds{1});
    }
    return context;
}

}  // namespace

int main(int argc, char** argv) {
    const long count = argc == 2 ? std::strtol(argv[1], nullptr, 10) : 0;
    const SCARDCONTEXT context = await_service();
    std::array<char, PCSCLITE_MAX_READERS_CONTEXTS * MAX_READERNAME> readers{};
    DWORD size = readers.size();
    check(SCardListReaders(context, nullptr, readers.data(), &size), "listing readers");
    SCARD_READERSTATE state{.szReader = readers.data(), .dwCurrentState = SCARD_STATE_EMPTY};
    check(SCardGetStatusChange(context, patience.count(), &state, 1), "waiting for a card");
    if (count <= 0) {
        return EXIT_SUCCESS;
    }

    SCARDHANDLE card = 0;
    SCARD_IO_REQUEST request{.cbPciLength = sizeof request};
    check(SCardConnect(context, readers.data(), SCARD_SHARE_SHARED, SCARD_PROTOCOL_ANY, &card, &request.dwProtocol),
          "connecting");
    std::array<BYTE, MAX_BUFFER_SIZE> response{};
    const Clock::time_point start = Clock::now();
    for (long sent = 0; sent < count; ++sent) {
        size = response.size();
        check(SCardTransmit(card, &request, select_application.data(), select_application.size(), nullptr,
                            response.data(), &size),
              "transmitting");
        check(size >= 2 ? SCARD_S_SUCCESS : SCARD_F_COMM_ERROR, "receiving");
    }
    std::printf("%.9f\n", std::chrono::duration<double>{Clock::now() - start}.count() / static_cast<double>(count));
    SCardDisconnect(card, SCARD_LEAVE_CARD);
}
