#pragma once

#include <span>
#include <string_view>

#include "cli/command.h"

namespace cardrig::cli {

struct CommandEntry {
    std::string_view name;  ///< One word, or two as in `pki init`.
    std::string_view summary;
    std::unique_ptr<Command> (*make)();
};

/// In the order of the help.
std::span<const CommandEntry> commands();

}  // namespace cardrig::cli
