#include <unistd.h>

#include "cli/command.h"
#include "cli/console.h"
#include "common/text/strings.h"
#include "common/text/unicode.h"
#include "emulator/issuer/pki/key_store.h"

namespace cardrig::cli {
namespace {

class PkiInitCommand final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.positional("DIR", folder_, "The folder for the new keys");
        arguments.example("cardrig pki init team-pki", "Make keys that only your team has");
        arguments.example("cardrig export belpic-1.8 out --pki team-pki", "Write their root into out/trust");
    }

    Result<int> run() override {
        const bool on_terminal = ::isatty(STDOUT_FILENO) != 0;
        TRY(emulator::create_private_pki(folder_, [on_terminal](std::size_t done, std::size_t all) {
            print(on_terminal ? fmt::format("Key {} of {}\r", done, all) : "");
        }));
        print(fmt::format("The keys are ready. Sign cards with them by --pki {}\n", printable(shell_quoted(folder_))));
        return exit_status::success;
    }

private:
    std::string folder_;
};

}  // namespace

std::unique_ptr<Command> make_pki_init_command() {
    return std::make_unique<PkiInitCommand>();
}

}  // namespace cardrig::cli
