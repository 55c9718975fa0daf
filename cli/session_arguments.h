#pragma once

#include "cli/issue_arguments.h"
#include "rig/session.h"

namespace cardrig::cli {

/// What `run` and `serve` share: `--trace` and `--force`, with the arguments that issue the cards.
struct SessionArguments {
    using Work = std::function<Result<int>(rig::SessionOptions)>;

    IssueArguments issue;
    std::optional<std::string> trace;
    bool force = false;

    void declare(Arguments& arguments);

    /// One reader for each profile, which is empty for `none`.
    [[nodiscard]] Result<rig::SessionOptions> issue_cards(const std::vector<std::string>& profiles) const;
    /// Gives the options to `work`, with observers if a trace is asked for, and returns its result. Any session must
    /// have ended when `work` returns. The trace is written unless `work` fails.
    [[nodiscard]] Result<int> with_trace(rig::SessionOptions options, const Work& work) const;
};

}  // namespace cardrig::cli
