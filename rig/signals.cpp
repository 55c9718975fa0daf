#include "rig/signals.h"

namespace cardrig::rig {

HeldSignals::HeldSignals() {
    ::sigemptyset(&held_);
    for (const int number : passed_signals) {
        ::sigaddset(&held_, number);
    }
    // A held signal arrives even if it is ignored, which would defeat nohup.
    if (struct sigaction action{}; ::sigaction(SIGHUP, nullptr, &action) == 0 && action.sa_handler == SIG_IGN) {
        ::sigdelset(&held_, SIGHUP);
    }
    ::pthread_sigmask(SIG_BLOCK, &held_, &before_);
}

HeldSignals::~HeldSignals() {
    ::pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

void HeldSignals::wait() const {
    int number = 0;
    ::sigwait(&held_, &number);
}

}  // namespace cardrig::rig
