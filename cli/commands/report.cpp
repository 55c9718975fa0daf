#include "cli/command.h"
#include "cli/suite_arguments.h"
#include "conformance/report/formats.h"

namespace cardrig::cli {
namespace {

class ReportCommand final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.positional("FILE", inputs_, "What --json wrote: one whole run, or each of its shards");
        reports_.declare(arguments);
        arguments.example("cardrig report shard-*.json --html report.html", "Merge the shards of a CI matrix");
        arguments.example("cardrig report run.json --baseline known.yaml", "Judge a finished run against a baseline");
    }

    Result<int> run() override {
        Reports reports = TRY(reports_.open());
        std::vector<conformance::Run> shards;
        for (const std::string& input : inputs_) {
            shards.push_back(TRY(conformance::load_json_report(input)));
        }
        return reports.publish(TRY(conformance::merge_shards(std::move(shards))));
    }

private:
    std::vector<std::string> inputs_;
    ReportArguments reports_;
};

}  // namespace

std::unique_ptr<Command> make_report_command() {
    return std::make_unique<ReportCommand>();
}

}  // namespace cardrig::cli
