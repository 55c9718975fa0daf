#include "cli/commands.h"

#include <vector>

namespace cardrig::cli {

// Each is defined in the file of its name under commands/.

std::span<const CommandEntry> commands() {
    static const std::vector<CommandEntry> table{};
    return table;
}

}  // namespace cardrig::cli
