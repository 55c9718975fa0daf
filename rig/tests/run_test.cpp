#include "common/installation.h"
#include "rig/tests/private_pcscd.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(run_test)

/// Defines the array `ordinary`, which runs a command without root.
constexpr const char* ordinary_user =
    "ordinary=(); ((EUID)) || ordinary=(setpriv --reuid=65534 --regid=65534 --clear-groups)\n";

BOOST_AUTO_TEST_CASE(the_status_and_streams_are_the_commands) {
    const ShellResult result = Scratch{}.run("echo in | cardrig run none -- sh -c 'cat; echo err >&2; exit 42'");
    BOOST_TEST((result.status == 42 && result.out == "in\n" && result.err == "err\n"));
    BOOST_TEST(Scratch{}.run("cardrig run none -- sh -c 'kill -TERM $$'").status == 143);
    // The command is in the terminal's foreground group, so it may read from it.
    NEEDS_TOOL("script");
    BOOST_TEST(
        contains(Scratch{}.succeed(R"(echo typed | script -qec "cardrig run none -- sed 's/^/got /;q' /dev/tty" log)"),
                 "got typed"));
}

BOOST_AUTO_TEST_CASE(mistakes_are_named) {
    for (const auto& [script, status, message] : {
             std::tuple{"cardrig run none -- no-such-program", 2, "cannot run 'no-such-program': command not found"},
             {"cardrig run none", 2, "give the command to run after '--'"},
             {"cardrig run $(printf 'none %.0s' {1..17}) -- true", 2, "room for 16 readers, not 17"},
             {"cardrig run none -- cardrig remove --reader 1", 2, "choose from 0 ('Cardrig A 00 00')"},
             {"echo 'extend: x' >a.yaml; cardrig run none -- cardrig insert a.yaml", 2, "a.yaml:1"},
             {"cardrig run none -- cardrig insert nl-evrd-1 --at soon", 2, "--at: "},
             {"cardrig run none -- cardrig insert nl-evrd-1 --pki absent", 2, "absent"},
             {"echo old >t; cardrig run none --trace t -- true", 2, "--force"},
             {"cardrig run none -- cardrig read", 3, "card"},
             {"TMPDIR=$PWD cardrig insert nl-evrd-1", 3, "inside 'cardrig run' or beside"},
             {"cardrig serve none --vpcd 35963", 2, "is not HOST:PORT"},
         }) {
        const ShellResult result = Scratch{}.run(script);
        BOOST_TEST(result.status == status, script << " gave " << result.status);
        BOOST_TEST(contains(result.err, message));
    }
}

BOOST_AUTO_TEST_CASE(insert_takes_paths_and_options_where_it_is_typed) {
    const Scratch scratch;
    scratch.write("below/card.yaml", "extends: nl-evrd-1\nvehicle: {registration_number: 1-AAA-11}\n");
    scratch.write("steps", R"(
        set -e
        cd below
        cardrig insert card.yaml --reader 'Cardrig A 00 01' --set holder.surname=Inserted
        cardrig read
        cardrig insert <(sed s/1-AAA-11/2-BBB-22/ card.yaml) --reader 1 --seed 7
        cardrig read)");
    // A socket's address has room for 107 bytes.
    const std::string out = scratch.succeed(
        "export TMPDIR=$PWD/$(printf %0120d 0); mkdir $TMPDIR; cardrig run none none -- bash steps && rmdir $TMPDIR");
    for (const char* expected : {"1-AAA-11", "Inserted", "2-BBB-22"}) {
        BOOST_TEST(contains(out, expected));
    }
}

BOOST_AUTO_TEST_CASE(a_trace_holds_every_reader_with_secrets_masked) {
    NEEDS_PCSCD();
    for (const char* via : {"direct", "vpcd"}) {
        const Scratch scratch;
        scratch.succeed(
            fmt::format("cardrig run none nl-evrd-1 --via {} --trace t -- cardrig apdu 00200001021234", via));
        BOOST_TEST(scratch.read("t") == "# reader: 1\n# atr: 3BD218008131FE450101C1\n> 0020000102XXXX\n< 6D00\n");
    }
}

BOOST_AUTO_TEST_CASE(sixteen_readers_and_nested_runs_work_on_both_paths) {
    NEEDS_PCSCD();
    NEEDS_TOOL("opensc-tool");
    for (const auto& [outer, inner] : {std::pair{"direct", "vpcd"}, {"vpcd", "direct"}}) {
        const std::string script = fmt::format(
            "cardrig run none --via {} -- cardrig run $(printf 'none %.0s' {{1..15}}) nl-evrd-1 --via {} -- "
            "opensc-tool -l",
            outer, inner);
        BOOST_TEST(contains(Scratch{}.succeed(script), "15   Yes             Cardrig H 00 01\n"));
    }
}

BOOST_AUTO_TEST_CASE(signals_are_passed_on_and_nothing_is_left) {
    NEEDS_PCSCD();
    for (const char* via : {"direct", "vpcd"}) {
        // The command spins, because bash misses a trap whose signal comes just before it blocks in `read`.
        const std::string script = fmt::format(R"(
            mkdir tmp; exec 9>lock; flock 9
            TMPDIR=$PWD/tmp cardrig run nl-evrd-1 --via {} -- bash -c 'trap "exit 9" TERM; kill $PPID; while :; do :; done'
            echo $?; ls tmp; exec 9>&-; flock --nonblock lock echo no process left)",
                                               via);
        BOOST_TEST(Scratch{}.succeed(script) == "9\nno process left\n");
    }
}

BOOST_AUTO_TEST_CASE(killing_cardrig_ends_the_service) {
    // Each pipe is read to its end, which comes when the client has ended.
    const std::string direct = "TMPDIR=$PWD cardrig run nl-evrd-1 -- " + python_client("lose_service") + " | cat";
    BOOST_TEST(Scratch{}.succeed(direct) == "Service not available. Service not available. Service not available.\n");
    NEEDS_PCSCD();
    // The keeper and pcscd inherit the lock.
    BOOST_TEST(Scratch{}.succeed(R"(
        mkdir tmp; mkfifo pipe; exec 9>lock; flock 9
        TMPDIR=$PWD/tmp cardrig run nl-evrd-1 --via vpcd -- bash -c '
            exec 9>&-; kill -KILL $PPID; flock --wait 60 lock ls tmp && cardrig apdu 00A40000' >pipe 2>&1 &
        exec 9>&-; grep -o 'service is not running\|cardrig-.*' pipe)") == "service is not running\n");
}

BOOST_AUTO_TEST_CASE(another_user_cannot_reach_the_sockets) {
    NEEDS_PCSCD();
    for (const char* via : {"direct", "vpcd"}) {
        const Scratch scratch;
        scratch.write("look", std::string{ordinary_user} + R"(
            stat -c %a "$CARDRIG_SESSION"
            for socket in $(find "$CARDRIG_SESSION" -type s); do
                ((EUID)) || "${ordinary[@]}" test ! -w "$socket" && echo closed
            done)");
        BOOST_TEST(scratch.succeed(fmt::format("umask 0; cardrig run none --via {} -- bash look", via)) ==
                   "700\nclosed\nclosed\n");
    }
}

BOOST_AUTO_TEST_CASE(an_ordinary_user_runs_32_at_once_from_any_prefix) {
    NEEDS_PCSCD();
    NEEDS_TOOL("opensc-tool");
    const Scratch scratch;
    scratch.succeed(fmt::format("umask 022; cmake --install '{}' --prefix \"$PWD/a prefix\" && chmod 755 .",
                                installation_prefix().string()));
    scratch.write("crowd", R"sh(
        for number in {10..41}; do
            "a prefix/bin/cardrig" run eu-evrc --via "$1" --set atr=3B01"$number" -- \
                sh -c "echo >&8; flock --shared gate true; opensc-tool -a | grep -x 3b:01:$number" &
        done
        wait)sh");
    for (const char* via : {"direct", "vpcd"}) {
        // The gate opens once all 32 commands have started.
        const std::string script = ordinary_user + fmt::format(R"(
            rm -f started; mkfifo started; exec 8<>started 9>gate; flock 9; chmod a+r gate crowd
            "${{ordinary[@]}}" bash crowd {} 9>&- 2>errors | sort -u | wc -l &
            timeout 120 head -32 <&8 >/dev/null; flock --unlock 9; wait; sed '/^Using reader/d' errors)",
                                                               via);
        BOOST_TEST(scratch.succeed(script) == "32\n");
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
