#pragma once

#include <sys/types.h>

#include "rig/process.h"

namespace cardrig::rig {

struct Redirection {
    int from;
    int to;  ///< The same number just keeps the descriptor open in the child.
};

enum class Attachment {
    terminal,  ///< In this process group, with this input.
    detached,  ///< In a session and process group of its own, with no input and default signal actions.
};

/// Starts a child with no signal blocked. Fails as `run_captured` does.
Result<pid_t> spawn(const Launch& launch, Attachment attachment, const std::vector<Redirection>& redirections = {});
/// Whether the child has ended. It is left for `reap`, so its number is not yet given to another process.
bool has_ended(pid_t child, bool wait);
/// Waits for the child's end.
Ending reap(pid_t child);

}  // namespace cardrig::rig
