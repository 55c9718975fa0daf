// Programs that we did not write, and the real pcscd, judge both paths.

#include "common/installation.h"
#include "rig/tests/private_pcscd.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(pcsc_clients_test)

void check_on_both_paths(const Scratch& scratch, const std::string& command, std::string_view expected) {
    for (const char* via : {"direct", "vpcd"}) {
        BOOST_TEST_CONTEXT(via) {
            BOOST_TEST(
                contains(scratch.succeed(fmt::format("cardrig run nl-evrd-1 --via {} -- {}", via, command)), expected));
        }
    }
}

BOOST_AUTO_TEST_CASE(the_api_behaves_as_pcscd_does) {
    NEEDS_PCSCD();
    Scratch{}.succeed(fmt::format(R"(
        set -e
        for via in direct vpcd; do cardrig run nl-evrd-1 none --via $via -- {} >$via; done
        grep -q '^done: ok' vpcd
        diff direct vpcd)",
                                  python_client("pcsc_api")));
}

BOOST_AUTO_TEST_CASE(the_library_exports_the_api_and_needs_only_libc) {
    NEEDS_TOOL("nm");
    const std::string script = fmt::format(R"sh(
        symbols() {{ nm -D --defined-only -j "$1" | grep -vE '^(_init|_fini|log_)'; }}
        diff <(symbols '{0}') <(symbols "$(pkg-config --variable=libdir libpcsclite)/libpcsclite.so.1") &&
            objdump -p '{0}' | awk '$1 == "NEEDED" && $2 !~ /^ld-/ {{print $2}}')sh",
                                           (installation_prefix() / "lib/cardrig/libpcsclite.so.1").string());
    BOOST_TEST(Scratch{}.succeed(script) == "libc.so.6\n");
}

BOOST_AUTO_TEST_CASE(opensc_and_scriptor) {
    NEEDS_PCSCD();
    NEEDS_TOOL("opensc-tool");
    NEEDS_TOOL("scriptor");
    const Scratch scratch;
    check_on_both_paths(scratch, "opensc-tool -a", "3b:d2:18:00:81:31:fe:45:01:01:c1\n");
    scratch.write("script", "reset\n00 A4 04 00 0B A0 00 00 04 56 45 56 52 2D 30 31 00\n");
    check_on_both_paths(scratch, "scriptor script", "< 6F 0D 84 0B A0 00 00 04 56 45 56 52 2D 30 31 90");
}

BOOST_AUTO_TEST_CASE(pyscard) {
    NEEDS_PCSCD();
    const Scratch scratch;
    NEEDS(scratch.run("/usr/bin/python3 -c 'import smartcard'").status == 0, "pyscard");
    scratch.write("client.py", R"(
from smartcard.CardRequest import CardRequest
connection = CardRequest(timeout=60).waitforcard().connection
connection.connect()
data, *status = connection.transmit(list(bytes.fromhex("00A404000BA0000004564556522D303100")))
print(bytes(data + status).hex())
)");
    check_on_both_paths(scratch, "/usr/bin/python3 client.py", "6f0d840ba0000004564556522d30319000\n");
}

BOOST_AUTO_TEST_CASE(java) {
    NEEDS_PCSCD();
    NEEDS_TOOL("javac");
    const Scratch scratch;
    scratch.succeed(fmt::format("javac -J-XX:TieredStopAtLevel=1 -d . '{}/rig/tests/SelectApplication.java'",
                                source_directory().string()));
    check_on_both_paths(scratch, "java SelectApplication 00A404000BA0000004564556522D303100",
                        "T=1 6F0D840BA0000004564556522D30319000\n");
}

BOOST_AUTO_TEST_CASE(twenty_cycles_lose_no_event) {
    NEEDS_PCSCD();
    for (const char* via : {"direct", "vpcd"}) {
        const std::string script = fmt::format("cardrig run none --via {} -- {} 20", via, python_client("swap_cards"));
        BOOST_TEST(Scratch{}.succeed(script) == "40 events\n");
    }
}

BOOST_AUTO_TEST_CASE(each_dutch_generation_is_read_and_tested_through_pcscd) {
    NEEDS_PCSCD();
    for (const char* profile : {"nl-evrd-1", "nl-evrd-2", "nl-evrd-3"}) {
        Scratch{}.succeed(
            fmt::format("cardrig run {} --via vpcd -- sh -c 'cardrig read && cardrig test-card'", profile));
    }
}

BOOST_AUTO_TEST_CASE(no_wire_fault_hangs_a_reader) {
    NEEDS_PCSCD();
    for (const char* via : {"direct", "vpcd"}) {
        for (const char* fault : {"event: removal", "event: silence", "event: reset, onwards: true"}) {
            const ShellResult result = Scratch{}.run(fmt::format(
                "cardrig run nl-evrd-1 --via {} --set 'faults=[wire: {{command: 00B0, {}}}]' -- cardrig read", via,
                fault));
            BOOST_TEST(result.status == 3, via << ", " << fault << ": " << result.out << result.err);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
