#include "cli/progress.h"

#include <cstdio>

#include <unistd.h>

#include "cli/console.h"

namespace cardrig::cli {

Progress::~Progress() {
    if (shown_ && isatty(STDERR_FILENO) != 0) {
        std::fputs("\r\033[K", stderr);
    }
}

void Progress::count(const Exchange& exchange) {
    constexpr std::chrono::seconds patience{1};
    bytes_ += exchange.response.size();
    if (std::chrono::steady_clock::now() - start_ < patience) {
        return;
    }
    if (isatty(STDERR_FILENO) != 0) {
        std::fprintf(stderr, "\rcardrig: reading the card, %zu bytes so far", bytes_);
    } else if (!shown_) {
        print_notice("still reading the card");
    }
    shown_ = true;
}

}  // namespace cardrig::cli
