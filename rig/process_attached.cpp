#include <atomic>

#include "rig/signals.h"
#include "rig/spawn.h"

namespace cardrig::rig {
namespace {

std::atomic<pid_t> attached_child = 0;
std::atomic<bool> from_terminal_too = false;

void pass_on(int number, siginfo_t* info, void* /*context*/) {
    // The terminal sends its keys to the whole group, so the child has those already. A hang-up goes to one process.
    const bool child_has_it = info->si_code == SI_KERNEL && number != SIGHUP && !from_terminal_too;
    if (const pid_t child = attached_child; child > 0 && !child_has_it) {
        const int saved = errno;
        ::kill(child, number);
        errno = saved;
    }
}

}  // namespace

Result<Ending> run_attached(const Launch& launch) {
    const HeldSignals held;
    const pid_t child = TRY(spawn(launch, Attachment::terminal));
    attached_child = child;

    struct sigaction passing {};
    passing.sa_sigaction = pass_on;
    passing.sa_flags = SA_SIGINFO | SA_RESTART;
    std::array<struct sigaction, passed_signals.size()> before{};
    sigset_t signals;
    ::sigemptyset(&signals);
    for (std::size_t index = 0; index < passed_signals.size(); ++index) {
        ::sigaction(passed_signals[index], &passing, &before[index]);
        ::sigaddset(&signals, passed_signals[index]);
    }
    // What is pending here came before the child was there to receive it.
    from_terminal_too = true;
    ::pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    from_terminal_too = false;

    has_ended(child, true);

    ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    attached_child = 0;
    for (std::size_t index = 0; index < passed_signals.size(); ++index) {
        ::sigaction(passed_signals[index], &before[index], nullptr);
    }
    return reap(child);
}

}  // namespace cardrig::rig
