#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(read_pcsc_test)

/// Runs a bash script beside the real pcscd. `cards` are arguments of `cardrig run`.
ShellResult beside_pcscd(const Scratch& scratch, const std::string& cards, const std::string& script) {
    scratch.write("script", script);
    return scratch.run("cardrig run --via vpcd " + cards + " -- bash -e script");
}

BOOST_AUTO_TEST_CASE(every_model_is_authentic_through_pcscd) {
    NEEDS_TOOL("pcscd");
    const Scratch scratch;
    for (const char* profile :
         {"nl-evrd-1", "nl-evrd-2", "nl-evrd-3", "eu-evrc-serbia", "belpic-1.1", "belpic-1.7", "belpic-1.8"}) {
        const ShellResult result = beside_pcscd(scratch, profile, "cardrig read --require-crl");
        BOOST_TEST(result.status == 0, profile << ": " << result.out << result.err);
    }
}

BOOST_AUTO_TEST_CASE(a_card_in_a_reader_gets_no_test_roots_and_private_files) {
    NEEDS_TOOL("pcscd");
    const ShellResult result = beside_pcscd(Scratch{}, "none belpic-1.8", R"(
        env -u CARDRIG_TRUST_DIR cardrig read --trace t --photo p > /dev/null || echo "status $?"
        stat -c %a t p
        cardrig read --reader "$CARDRIG_READER" || echo "status $?"
        cardrig read --replay t | grep Verdict)");
    BOOST_TEST(result.out == "status 4\n600\n600\nstatus 3\nVerdict: authentic (replay)\n");
    BOOST_TEST(contains(result.err, "there is no card in"));
}

BOOST_AUTO_TEST_CASE(wait_ends_when_a_card_comes) {
    NEEDS_TOOL("pcscd");
    const ShellResult result = beside_pcscd(Scratch{}, "none", R"(
        mkfifo notices
        cardrig read --wait --format json 2> notices | grep '"registration_number"' &
        exec 3< notices
        read -r notice <&3
        echo "$notice"
        cardrig insert nl-evrd-1 --set vehicle.registration_number=12-LAAT-3
        wait $!)");
    BOOST_TEST(contains(result.out, "waiting for a card"));
    BOOST_TEST(contains(result.out, "12-LAAT-3"));
}

BOOST_AUTO_TEST_CASE(resets_by_another_program_change_nothing) {
    NEEDS_TOOL("pcscd");
    NEEDS_TOOL("opensc-tool");
    const ShellResult result =
        beside_pcscd(Scratch{}, "nl-evrd-1 --set 'faults=[wire: {onwards: true, delay_ms: 2}]'", R"(
        cardrig read --format json > calm
        (until [ -e done ]; do opensc-tool --card-driver default --reset > /dev/null 2>&1 && echo >> resets; done) &
        trap 'touch done; wait' EXIT
        until [ -e resets ] && (($(wc -l < resets) >= 5)); do cardrig read --format json | cmp - calm; done)");
    BOOST_TEST(result.status == 0, result.out << result.err);
}

BOOST_AUTO_TEST_CASE(a_removed_card_gives_no_partial_data) {
    NEEDS_TOOL("pcscd");
    const ShellResult result =
        beside_pcscd(Scratch{}, "nl-evrd-1 --set 'faults=[wire: {command: 00B0, file: D021, event: removal}]'",
                     "cardrig read --format json");
    BOOST_TEST(result.status == 3);
    BOOST_TEST(contains(result.out, R"("data": {})"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
