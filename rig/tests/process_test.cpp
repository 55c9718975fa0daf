#include "rig/process.h"

#include <csignal>

#include <sys/wait.h>

#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(process_test)

using Kind = rig::Ending::Kind;

rig::Captured capture(const std::string& script, const rig::CaptureLimits& limits = {std::chrono::minutes{1}}) {
    return must(rig::run_captured({{"bash", "-c", script}, {{"GREETING", "a b"}, {"HOME", ""}}}, limits));
}

/// Whether every process that shares the lock on the file `lock` ends.
bool lock_comes_free(const Scratch& scratch) {
    return scratch.run("flock --wait 60 lock true").status == 0;
}

std::string holding_lock(const Scratch& scratch, std::string_view script) {
    return fmt::format("cd '{}'; exec 9>lock; flock 9; {}", scratch.path().string(), script);
}

BOOST_AUTO_TEST_CASE(streams_environment_and_status_come_through) {
    const rig::Captured captured = capture("cat; echo $GREETING ${HOME-unset}; echo wrong >&2; exit 7");
    BOOST_TEST(captured.out == "a b unset\n");
    BOOST_TEST(captured.err == "wrong\n");
    BOOST_TEST((captured.ending.kind == Kind::exited && captured.ending.number == 7 && !captured.truncated));
}

BOOST_AUTO_TEST_CASE(a_crash_is_told_from_a_status_and_from_not_starting) {
    BOOST_TEST((capture("exit 137").ending.kind == Kind::exited));
    const rig::Ending killed = capture("kill -KILL $$").ending;
    BOOST_TEST((killed.kind == Kind::signalled && killed.shell_status() == 137));
    BOOST_TEST(reason_of(rig::run_captured({{"no-such-program"}})) == "process.not-found");
    BOOST_TEST(reason_of(rig::run_captured({{"/dev/null"}})) == "process.cannot-start");
}

BOOST_AUTO_TEST_CASE(output_past_the_limit_is_dropped) {
    const rig::Captured captured = capture("head -c 3000000 /dev/zero; echo end >&2", {std::chrono::minutes{1}, 100});
    BOOST_TEST((captured.out.size() == 100 && captured.err == "end\n" && captured.truncated));
}

BOOST_AUTO_TEST_CASE(children_do_not_outlive_the_command) {
    const Scratch scratch;
    BOOST_TEST(capture(holding_lock(scratch, "sleep 600 & echo left")).out == "left\n");
    BOOST_TEST(lock_comes_free(scratch));
}

BOOST_AUTO_TEST_CASE(the_time_limit_also_kills_children_in_other_groups) {
    const Scratch scratch;
    const auto captured = capture(holding_lock(scratch, "setsid sleep 600 & yes"), {std::chrono::milliseconds{200}});
    BOOST_TEST((captured.ending.kind == Kind::timed_out));
    BOOST_TEST(lock_comes_free(scratch));
}

BOOST_AUTO_TEST_CASE(the_group_dies_with_the_process_that_started_it) {
    const Scratch scratch;
    const pid_t starter = ::fork();
    if (starter == 0) {
        // More output than a pipe holds, so the starter is past starting the command when it is killed.
        capture(holding_lock(scratch, "head -c 200000 /dev/zero; sleep 600 & kill -KILL $PPID; wait"));
        ::_exit(0);
    }
    int status = 0;
    BOOST_TEST((::waitpid(starter, &status, 0) == starter && WTERMSIG(status) == SIGKILL));
    BOOST_TEST(lock_comes_free(scratch));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
