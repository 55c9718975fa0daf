#pragma once

#include "cli/issue_arguments.h"
#include "rig/control.h"

namespace cardrig::cli {

/// Stands for a profile where a reader is to be empty.
constexpr std::string_view no_card = "none";

/// What `insert` or `remove` asks of a running `run` or `serve`, which issues the card itself.
struct CardChange {
    std::string profile{no_card};
    IssueArguments issue;
    std::optional<std::string> reader;
    std::optional<std::string> vpcd;

    /// `--reader` and `--vpcd`.
    void declare_target(Arguments& arguments);
    /// Returns once PC/SC has seen the change.
    [[nodiscard]] Status request() const;
};

/// Carries out changes until the server is destroyed. During each, this process is in the folder of the one that
/// asked, so that relative paths mean what they did there.
Result<std::unique_ptr<emulator::PacketServer>> accept_card_changes(const Path& socket, rig::Session& session);

}  // namespace cardrig::cli
