#include "cli/commands.h"

#include <vector>

namespace cardrig::cli {

// Each is defined in the file of its name under commands/.
std::unique_ptr<Command> make_list_command();
std::unique_ptr<Command> make_export_command();
std::unique_ptr<Command> make_pki_init_command();
std::unique_ptr<Command> make_read_command();
std::unique_ptr<Command> make_test_card_command();
std::unique_ptr<Command> make_report_command();

std::span<const CommandEntry> commands() {
    static const std::vector<CommandEntry> table{
        {"list", "Name and describe the built-in profiles", make_list_command},
        {"export", "Write a card's files, roots and CRLs to a folder", make_export_command},
        {"pki init", "Make a private test PKI, for --pki", make_pki_init_command},
        {"read", "Read a card and verify it", make_read_command},
        {"test-card", "Test a card against its specification", make_test_card_command},
        {"report", "Merge the JSON reports of shards, or turn one into another format", make_report_command},
    };
    return table;
}

}  // namespace cardrig::cli
