#include "common/text/strings.h"
#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(idgetter_test)

constexpr const char* wiegand_bits = "100111011111001010100011101011001100111110";

std::string read_example(std::string_view profile, std::string_view format) {
    return fmt::format("cardrig read --card {} --set 'holder.national_number={{text: 51091298719}}' --format {}",
                       profile, format);
}

BOOST_FIXTURE_TEST_CASE(both_cards_give_the_manuals_example, Scratch) {
    for (const char* profile : {"be-sis", "be-sis-acr38", "belpic-1.1", "belpic-1.8"}) {
        BOOST_TEST(succeed(read_example(profile, "rs232")) == "0351091298719\r\n");
        BOOST_TEST(succeed(read_example(profile, "wiegand")) == std::string{wiegand_bits} + "\n");
        BOOST_TEST(succeed(read_example(profile, "magswipe")) ==
                   "11010000011100110101100000000110011100000100010011000101110010000100111111111100\n");
    }
}

BOOST_FIXTURE_TEST_CASE(sigrok_decodes_our_waveforms_and_we_decode_its_dump, Scratch) {
    NEEDS_TOOL("sigrok-cli");
    succeed(read_example("be-sis", "wiegand --vcd w.vcd") + " && " + read_example("be-sis", "magswipe --vcd m.vcd"));
    BOOST_TEST(contains(succeed("sigrok-cli -I vcd -i w.vcd -P wiegand:d0=D0:d1=D1:bitwidth_ms=1"),
                        fmt::format("42 bits {}\n", wiegand_bits)));
    // The data is active low, so each word is the complement of a character with its parity bit.
    BOOST_TEST(succeed("sigrok-cli -I vcd -i m.vcd -A spi=mosi-data "
                       "-P spi:clk=D0:mosi=D1:cpol=1:cpha=0:wordsize=5:bitorder=lsb-first | "
                       "while read -r _ word; do printf %X $((~0x$word & 15)); done") == "B0351091298719F7");
    BOOST_TEST(contains(succeed("sigrok-cli -I vcd -i w.vcd -O vcd > theirs.vcd && "
                                "cardrig idgetter check theirs.vcd --expect 51091298719"),
                        "5 passed, 0 failed, 1 skipped"));
}

BOOST_FIXTURE_TEST_CASE(a_refusal_prints_and_writes_nothing, Scratch) {
    struct Refusal {
        const char* arguments;
        int status;
        const char* message;
    };
    for (const Refusal& refusal : {
             Refusal{"be-sis --format wiegand --set holder.birth_date=1969-01-01", 2, "does not fit Wiegand's 36 bits"},
             {"nl-evrd-1 --format wiegand", 3, "neither a Belgian eID nor a SIS card"},
             {"be-sis --format magswipe --set memory.application=D2760000010100", 3, "unknown card"},
             {"be-sis --format rs232", 2, "--vcd needs"},
             {"be-sis --format wiegand --require-crl", 2, "verifies nothing"},
         }) {
        const ShellResult result = run(fmt::format("cardrig read --vcd out.vcd --card {}", refusal.arguments));
        BOOST_TEST(result.status == refusal.status);
        BOOST_TEST(result.out == "");
        BOOST_TEST(contains(result.err, refusal.message));
        BOOST_TEST(!std::filesystem::exists(path() / "out.vcd"));
    }
    const ShellResult chosen =
        run("cardrig read --card be-sis --set holder.birth_date=1969-01-01 --format wiegand --wiegand-overflow carry");
    BOOST_TEST(chosen.status == 0);
    BOOST_TEST(contains(chosen.err, "unconfirmed"));
}

BOOST_FIXTURE_TEST_CASE(check_fails_a_capture_in_the_usual_reports, Scratch) {
    write("serial.bin", "0351091298718\r\n");
    BOOST_TEST(run("cardrig idgetter check serial.bin --expect 51091298719 --junit r.xml").status == 1);
    BOOST_TEST(contains(read("r.xml"), "the number is 51091298718, not 51091298719"));
}

BOOST_FIXTURE_TEST_CASE(a_serial_client_gets_one_line_for_each_card_with_a_number, Scratch) {
    NEEDS(run("/usr/bin/python3 -c 'import serial'").status == 0, "pyserial");
    write("eid.yaml", "extends: belpic-1.8\nholder: {national_number: 85031512369}\n");
    const std::string client = shell_quoted((source_directory() / "cli/tests/idgetter_client.py").string());
    for (const char* via : {"direct", "vpcd"}) {
        BOOST_TEST(succeed(fmt::format("cardrig run be-sis --via {} -- /usr/bin/python3 {} "
                                       "eid.yaml nl-evrd-1 be-sis be-sis be-sis-acr38",
                                       via, client)) ==
                   "eid.yaml 1 b'0385031512369\\r\\n'\n"
                   "nl-evrd-1 3 b''\n"
                   "be-sis 1 b'0364022999872\\r\\n'\n"
                   "be-sis 1 b'0364022999872\\r\\n'\n"
                   "be-sis-acr38 1 b'0364022999872\\r\\n'\n"
                   "status 0\n");
        BOOST_TEST(!std::filesystem::is_symlink(path() / "tty"));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
