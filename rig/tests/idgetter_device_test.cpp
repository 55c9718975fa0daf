#include <array>

#include <fcntl.h>
#include <termios.h>

#include "emulator/issuer/issuer.h"
#include "emulator/transport/local_channel.h"
#include "rig/idgetter/serial_line.h"
#include "testing/check.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(idgetter_device_test)

namespace device = rig::idgetter;

/// Both sides of a device, with everything that happens in one log.
struct Bench : device::Slot, device::Line {
    Result<std::unique_ptr<CardChannel>> power_on() override {
        if (bad_contacts-- > 0) {
            return communication_failure(fault, "no contact");
        }
        const auto issued = must(emulator::issue(must(emulator::load_profile(profile, overrides)), {current_time()}));
        return std::make_unique<emulator::LocalChannel>(emulator::make_card(issued.image, make_random_source(1)));
    }
    void power_off() override { log += "[off]"; }
    Status send(std::string_view bytes) override {
        sent += bytes;
        return {};
    }
    Status set_rts(bool active) override {
        log += active ? "[RTS]" : "[rts]";
        return {};
    }

    void insert_and_remove() {
        device::Device getter{*this, [this](auto name, auto value) { log += fmt::format("{} {};", name, value); }};
        must(getter.card_inserted(*this));
        must(getter.card_removed());
    }

    std::string profile = "be-sis";
    std::vector<std::string> overrides;
    int bad_contacts = 0;
    const char* fault = wire::card_mute;
    std::string log;
    std::string sent;
};

BOOST_FIXTURE_TEST_CASE(the_third_try_can_still_succeed, Bench) {
    overrides = {"holder.national_number=51.09.12-987.19"};
    bad_contacts = 2;
    insert_and_remove();
    const std::string miss = "red on;failed wire.card-mute;red off;[off]";
    BOOST_TEST(log == "card in;green steady;" + miss + miss +
                          "red on;red off;[RTS]rts on;sent 15 bytes;green blinking;card out;[rts]rts off;");
    BOOST_TEST(sent == "0351091298719\r\n");
}

BOOST_FIXTURE_TEST_CASE(an_unknown_card_gets_three_tries_and_no_output, Bench) {
    overrides = {"memory.application=D2760000010100"};
    insert_and_remove();
    const std::string miss = "red on;failed card.unknown;red off;";
    BOOST_TEST(log == "card in;green steady;" + miss + "[off]" + miss + "[off]" + miss + "green blinking;card out;");
    BOOST_TEST(sent == "");
}

BOOST_FIXTURE_TEST_CASE(a_number_that_is_not_digits_is_not_sent, Bench) {
    overrides = {"holder.national_number={hex: 05109129871F}"};
    insert_and_remove();
    BOOST_TEST(contains(log, "failed idgetter.no-number"));
    BOOST_TEST(sent == "");
}

BOOST_FIXTURE_TEST_CASE(a_card_that_has_left_is_not_tried_again, Bench) {
    bad_contacts = 1;
    fault = wire::card_removed;
    insert_and_remove();
    BOOST_TEST(log == "card in;green steady;red on;failed wire.card-removed;red off;green blinking;card out;");
}

BOOST_AUTO_TEST_CASE(a_port_is_set_to_9600_8n1_and_gets_the_bytes_unchanged) {
    const Descriptor far_end{posix_openpt(O_RDWR | O_NOCTTY)};
    std::array<char, 64> text{};
    BOOST_REQUIRE(unlockpt(far_end.get()) == 0 && ptsname_r(far_end.get(), text.data(), text.size()) == 0);
    const auto line = must(device::SerialLine::open(text.data()));
    must(line->set_rts(true));
    must(line->send("03\r\n"));
    text = {};
    BOOST_TEST(read(far_end.get(), text.data(), text.size()) == 4);
    BOOST_TEST(std::string{text.data()} == "03\r\n");
    termios settings{};
    BOOST_REQUIRE(tcgetattr(far_end.get(), &settings) == 0);
    BOOST_TEST(cfgetospeed(&settings) == speed_t{B9600});
    BOOST_TEST((settings.c_cflag & (CSIZE | PARENB | CSTOPB)) == tcflag_t{CS8});
    BOOST_TEST(reason_of(device::SerialLine::open("/dev/null")) == "serial.unusable");
}

BOOST_AUTO_TEST_CASE(a_pseudo_terminal_outlasts_a_client_that_never_reads_and_spares_files) {
    const TemporaryFolder folder = must(TemporaryFolder::create());
    auto line = must(device::SerialLine::create());
    Status sent;
    for (int count = 0; count < 20'000 && sent; ++count) {
        sent = line->send("0351091298719\r\n");
    }
    must(sent);
    must(write_file(folder.path() / "file", "mine"));
    BOOST_TEST(reason_of(line->add_link(folder.path() / "file", true)) == "file.exists");
    must(line->add_link(folder.path() / "link", false));
    line.reset();
    BOOST_TEST(!std::filesystem::is_symlink(folder.path() / "link"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
