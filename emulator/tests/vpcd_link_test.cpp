#include <sys/socket.h>

#include "emulator/transport/vpcd/frames.h"
#include "emulator/transport/vpcd/link.h"
#include "testing/check.h"
#include "testing/scripted_card.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(vpcd_link_test)

namespace vpcd = emulator::vpcd;
using Event = emulator::Reply::Event;
using State = vpcd::Link::State;

constexpr std::chrono::minutes patience{1};

/// Plays vpcd on a loopback port, with a link that has connected to it.
struct FakeVpcd {
    FakeVpcd() {
        vpcd::Endpoint endpoint = must(vpcd::Endpoint::resolve("127.0.0.1:1"));
        endpoint.address.sin_port = 0;
        auto* address = reinterpret_cast<sockaddr*>(&endpoint.address);
        socklen_t size = sizeof endpoint.address;
        listener = endpoint.open_socket();
        BOOST_REQUIRE(::bind(listener.get(), address, size) == 0 && ::listen(listener.get(), 1) == 0 &&
                      ::getsockname(listener.get(), address, &size) == 0);
        link = std::make_unique<vpcd::Link>(endpoint, std::make_unique<ScriptedCard>(), vpcd::Link::Observers{});
        accept();
    }

    void accept() { connection = Descriptor{::accept(listener.get(), nullptr, nullptr)}; }

    void tell(ByteView payload) const {
        for (const Byte byte : vpcd::encode_frame(payload)) {
            ::send(connection.get(), &byte, 1, MSG_NOSIGNAL);
        }
    }

    [[nodiscard]] std::string listen() const {
        Bytes frame(300);
        const ssize_t size = ::recv(connection.get(), frame.data(), frame.size(), 0);
        return size <= 0 ? "closed" : to_hex(slice(frame, 0, static_cast<std::size_t>(size)));
    }

    [[nodiscard]] std::string ask(ByteView payload) const {
        tell(payload);
        return listen();
    }

    Descriptor listener;
    Descriptor connection;
    std::unique_ptr<vpcd::Link> link;
};

BOOST_AUTO_TEST_CASE(frames_are_found_however_the_stream_is_cut) {
    const Bytes stream = "0001 04 0000 0003 AABBCC 0002 01"_hex;
    for (std::size_t piece = 1; piece <= stream.size(); ++piece) {
        vpcd::FrameDecoder decoder;
        std::string found;
        for (std::size_t at = 0; at < stream.size(); at += piece) {
            decoder.feed(slice(stream, at, piece));
            while (const auto payload = decoder.next()) {
                found += to_hex(*payload) + ";";
            }
        }
        BOOST_TEST(found == "04;;AABBCC;");
    }
}

BOOST_FIXTURE_TEST_CASE(power_controls_reset_the_card_and_a_poll_does_not, FakeVpcd) {
    for (const Byte control : "00 01 02"_hex) {
        tell(Bytes{control});
        BOOST_TEST(ask("00A4"_hex) == "0003019000");
        BOOST_TEST(ask("04"_hex) == "00053B81010080");
        BOOST_TEST(ask("FF"_hex) == "0003029000");
    }
}

BOOST_FIXTURE_TEST_CASE(the_card_is_seen_once_pcscd_goes_on_after_powering_it, FakeVpcd) {
    BOOST_TEST(ask("04"_hex) != "closed");
    tell("01"_hex);
    BOOST_TEST(ask("04"_hex) != "closed");
    BOOST_TEST(!link->await(State::seen, {}));
    tell("04"_hex);
    BOOST_TEST(link->await(State::seen, patience));
}

BOOST_FIXTURE_TEST_CASE(every_wire_fault_ends_the_connection, FakeVpcd) {
    BOOST_TEST(ask(ScriptedCard::command(Event::silence)) == "closed");
    accept();
    BOOST_TEST(ask("00A4"_hex) == "0003029000");

    BOOST_TEST(ask(ScriptedCard::command(Event::reset)) == "closed");
    accept();
    BOOST_TEST(ask("04"_hex) == "closed");
    accept();

    BOOST_TEST(ask(ScriptedCard::command(Event::removal)) == "closed");
    BOOST_TEST(link->await(State::ended, patience));
}

BOOST_FIXTURE_TEST_CASE(a_slow_card_does_not_delay_its_removal, FakeVpcd) {
    tell(ScriptedCard::command(Event::answer, 200));
    BOOST_TEST(link->await(State::seen, patience));
    link.reset();
    BOOST_TEST(listen() == "closed");
}

BOOST_AUTO_TEST_CASE(an_address_needs_a_host_and_a_port) {
    for (const char* text : {"", "35963", ":35963", "localhost:", "localhost:0", "localhost:65536", "localhost:x"}) {
        BOOST_TEST(reason_of(vpcd::Endpoint::resolve(text)) == "vpcd.address");
    }
    BOOST_TEST(must(vpcd::Endpoint::resolve("localhost:35964")).text() == "127.0.0.1:35964");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
