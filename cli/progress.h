#pragma once

#include <chrono>

#include "common/trace.h"

namespace cardrig::cli {

/// Shows on standard error that a slow card is still answering, and nothing at all for a quick one. A terminal gets
/// a running count that is wiped at the end; anything else gets one line.
class Progress {
public:
    Progress() = default;
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void count(const Exchange& exchange);

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::size_t bytes_ = 0;
    bool shown_ = false;
};

}  // namespace cardrig::cli
