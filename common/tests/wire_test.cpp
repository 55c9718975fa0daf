#include "common/apdu.h"
#include "common/atr.h"
#include "common/trace.h"
#include "testing/check.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(wire_test)

BOOST_AUTO_TEST_CASE(hex_is_taken_as_people_write_it) {
    BOOST_TEST(to_hex(must(parse_hex("3b:d2 18-00\n0A"))) == "3BD218000A");
    BOOST_TEST(reason_of(parse_hex("3B D")) == "hex.invalid");
    BOOST_TEST(reason_of(parse_hex("3 B")) == "hex.invalid");
    BOOST_TEST(reason_of(parse_hex("3G")) == "hex.invalid");
}

BOOST_AUTO_TEST_CASE(the_four_cases_of_a_command_survive_a_round_trip) {
    for (const auto& [hex, ne] :
         {std::pair{"80E60000", 0U}, {"00B0000000", 256U}, {"00A4020C023F00", 0U}, {"00A4020402D00110", 16U}}) {
        const CommandApdu command = must(CommandApdu::parse(must(parse_hex(hex))));
        BOOST_TEST(command.ne() == ne);
        BOOST_TEST(to_hex(command.encode()) == hex);
    }
    for (const char* hex : {"00A402", "00A4020C033F00", "00A4020C013F0000", "00B00000000100"}) {
        BOOST_TEST(reason_of(CommandApdu::parse(must(parse_hex(hex)))) == "apdu.malformed");
    }
    BOOST_TEST(reason_of(ResponseApdu::parse("90"_hex)) == "wire.short-answer");
}

BOOST_AUTO_TEST_CASE(an_atr_tells_its_protocols) {
    const Atr dutch = must(Atr::parse("3B D2 96 FF 81 B1 FE 45 1F 87 01 02 AB"_hex));
    BOOST_TEST((dutch.protocols == std::vector{Protocol::t1}));
    BOOST_TEST(dutch.ifsc.value() == 0xFE);
    BOOST_TEST(to_hex(dutch.historical_bytes) == "0102");
    const Atr belgian = must(Atr::parse("3B 98 13 40 0A A5 03 01 01 01 AD 13 11"_hex));
    BOOST_TEST((belgian.protocols == std::vector{Protocol::t0}));
    BOOST_TEST(reason_of(Atr::parse("3B D2 18 00 81 31 FE 45 01 01 C0"_hex)) == "atr.check-byte");
    BOOST_TEST(reason_of(Atr::parse("3B D2 18 00 81"_hex)) == "atr.malformed");
}

BOOST_AUTO_TEST_CASE(a_trace_hides_pins_and_reads_back) {
    const Trace trace{"3B00"_hex, {{"0020000108241234FFFFFFFFFF"_hex, "9000"_hex}, {"00B0000002"_hex, "41429000"_hex}}};
    const std::string text = format_trace(trace);
    BOOST_TEST(text == "# atr: 3B00\n> 0020000108XXXXXXXXXXXXXXXX\n< 9000\n> 00B0000002\n< 41429000\n");
    BOOST_TEST(format_trace(must(parse_trace(text, "t"))) == text);
    BOOST_TEST(contains(format_trace(trace, Masking::personal_data), "< XXXX9000"));
}

BOOST_AUTO_TEST_CASE(a_wrong_trace_names_its_line) {
    BOOST_TEST(message_of(parse_trace("# x\n< 9000\n", "t")) == "t:2: an answer without a command before it");
    BOOST_TEST(contains(message_of(parse_trace("> 00\n< 9O00\n", "t")), "t:2: expected two hex digits"));
    BOOST_TEST(reason_of(parse_trace("# only a comment\n", "t")) == "trace.empty");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
