#include "cli/card_change.h"
#include "cli/command.h"

namespace cardrig::cli {
namespace {

class InsertCommand final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.positional("PROFILE", change_.profile, "A built-in name or a path");
        change_.declare_target(arguments);
        change_.issue.declare(arguments);
        arguments.example("cardrig run none -- sh -c 'cardrig insert belpic-1.8 && cardrig read'",
                          "Fill an empty reader; no sleep is needed");
        arguments.example("cardrig insert belpic-1.7 --set holder.surname=Peeters --reader 1",
                          "Swap the card in the second reader");
    }

    Result<int> run() override {
        TRY(change_.request());
        return exit_status::success;
    }

private:
    CardChange change_;
};

}  // namespace

std::unique_ptr<Command> make_insert_command() {
    return std::make_unique<InsertCommand>();
}

}  // namespace cardrig::cli
