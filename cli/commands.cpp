#include "cli/commands.h"

#include <vector>

namespace cardrig::cli {

// Each is defined in the file of its name under commands/.
std::unique_ptr<Command> make_report_command();

std::span<const CommandEntry> commands() {
    static const std::vector<CommandEntry> table{
        {"report", "Merge the JSON reports of shards, or turn one into another format", make_report_command},
    };
    return table;
}

}  // namespace cardrig::cli
