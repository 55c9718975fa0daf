#include "cli/card_change.h"
#include "cli/command.h"

namespace cardrig::cli {
namespace {

class RemoveCommand final : public Command {
public:
    void declare(Arguments& arguments) override {
        change_.declare_target(arguments);
        arguments.example("cardrig run belpic-1.8 -- sh -c 'cardrig remove && opensc-tool -l'",
                          "Empty the reader; no sleep is needed");
    }

    Result<int> run() override {
        TRY(change_.request());
        return exit_status::success;
    }

private:
    CardChange change_;
};

}  // namespace

std::unique_ptr<Command> make_remove_command() {
    return std::make_unique<RemoveCommand>();
}

}  // namespace cardrig::cli
