// `serve` and `doctor`, against a pcscd that stands in for the system's, in namespaces of the test's own.

#include "rig/tests/private_pcscd.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(system_pcscd_test)

ShellResult run_isolated(const std::string& script) {
    const Scratch scratch;
    scratch.write("script", R"sh(
        start_pcscd() {
            exec 7< <(exec stdbuf -oL pcscd --foreground --info --config /run/readers)
            pcscd=$!
            grep -qm1 'daemon ready' <&7
        }
        start_serving() { exec 8< <(exec cardrig serve "$@" 2>&1); serve=$!; }
        await() { while read -r -u 8 line; do [[ $line != *"$1"* ]] || return 0; done; return 1; }
        )sh" + script);
    return scratch.run(fmt::format("'{}/testing/isolated' bash script", source_directory().string()));
}

BOOST_AUTO_TEST_CASE(serve_takes_changes_and_outlasts_pcscd) {
    NEEDS_PCSCD();
    NEEDS_TOOL("ip");
    NEEDS_TOOL("opensc-tool");
    const ShellResult result = run_isolated(R"sh(
        set -e
        atr() { opensc-tool -r 0 -a 2>/dev/null || echo empty; }
        start_pcscd
        start_serving nl-evrd-1 --set atr=3B0101 --trace trace
        await 'PC/SC shows the card'; atr
        cardrig serve none 2>&1 | grep -o 'already serves 127.0.0.1:35963'
        cardrig insert nl-evrd-1 --set atr=3B0102; atr
        cardrig remove; atr
        cardrig insert nl-evrd-1 --set atr=3B0103 --vpcd localhost:35963; atr
        kill -KILL $pcscd; wait $pcscd || rm -r /run/pcscd
        await 'connecting again'
        start_pcscd
        await 'PC/SC shows the card'; atr
        first=$serve; exec 6<&8
        start_serving none --vpcd 127.0.0.1:35964
        await serving
        cardrig remove 2>&1 | grep -o 'choose one with --vpcd'
        kill $first $serve; wait $first $serve
        grep -c atr trace; find "$TMPDIR" -mindepth 2)sh");
    BOOST_TEST(result.status == 0, result.err);
    BOOST_TEST(result.out ==
               "3b:01:01\nalready serves 127.0.0.1:35963\n3b:01:02\nempty\n3b:01:03\n3b:01:03\n"
               "choose one with --vpcd\n3\n");
}

BOOST_AUTO_TEST_CASE(serve_without_vpcd_says_what_to_do) {
    NEEDS_PCSCD();
    NEEDS_TOOL("ip");
    for (const std::string profile : {"nl-evrd-1", "none"}) {
        const ShellResult result = run_isolated("cardrig serve " + profile);
        BOOST_TEST(result.status == 3);
        BOOST_TEST(contains(result.err, "install vsmartcard-vpcd and restart pcscd"));
    }
}

BOOST_AUTO_TEST_CASE(doctor_gives_the_remedy_for_each_problem) {
    NEEDS_PCSCD();
    NEEDS_TOOL("ip");
    const std::string without_capabilities = "setpriv --bounding-set=-all ";
    const std::string no_namespaces = "echo 0 >/proc/sys/user/max_net_namespaces; ";
    for (const auto& [script, status, expected] : {
             std::tuple<std::string, int, const char*>{"start_pcscd; cardrig doctor", 0, "Virtual PCD 00 00: empty"},
             {"cardrig doctor", 1, "nothing answers at /run/pcscd/pcscd.comm"},
             {"rm /run/readers/vpcd; start_pcscd; cardrig doctor", 1, "pcscd has no vpcd reader"},
             {"rm /usr/lib/pcsc/drivers/serial/*; cardrig doctor", 1, "mend with: sudo apt install vsmartcard-vpcd\n"},
             {"start_pcscd; chmod 0 /run/pcscd/pcscd.comm; " + without_capabilities + "cardrig doctor", 1,
              "no permission for /run/pcscd/pcscd.comm"},
             {no_namespaces + "cardrig doctor", 1, "mend with: sudo sysctl user.max_net_namespaces="},
             {no_namespaces + "cardrig run none --via vpcd -- true 2>&1", 3, "use --via direct"},
             {no_namespaces + "cardrig run nl-evrd-1 -- cardrig read --format json", 0, "authentic"},
         }) {
        const ShellResult result = run_isolated(script);
        BOOST_TEST(result.status == status, script << " gave " << result.status << ": " << result.err);
        BOOST_TEST(contains(result.out, expected));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
