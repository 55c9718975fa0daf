#include <algorithm>
#include <iostream>
#include <thread>

#include <unistd.h>

#include "cli/command.h"
#include "cli/suite_arguments.h"
#include "common/text/strings.h"
#include "conformance/reader/family.h"
#include "conformance/reader/runner.h"
#include "rig/signals.h"

namespace cardrig::cli {
namespace {

void show_case_progress(std::size_t done, std::size_t total) {
    std::cerr << (done == total ? "\r\033[K" : fmt::format("\r{} of {} cards", done, total)) << std::flush;
}

bool is_signal_waiting() {
    sigset_t pending;
    sigpending(&pending);
    return std::ranges::any_of(rig::passed_signals, [&pending](int number) {
        struct sigaction action {};
        return sigismember(&pending, number) == 1 && sigaction(number, nullptr, &action) == 0 &&
               action.sa_handler != SIG_IGN;
    });
}

std::string as_command_line(std::vector<std::string> words) {
    std::ranges::transform(words, words.begin(), shell_quoted);
    return join(words, " ");
}

Result<std::uint64_t> count_between_1_and(std::uint64_t most, std::uint64_t value, std::string_view option) {
    if (value < 1 || value > most) {
        return bad_input("arguments.invalid", "{}: expected 1 to {}, found {}", option, most, value);
    }
    return value;
}

class TestReaderCommand final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.choice("--family FAMILY", family_, conformance::reader_family_names(), "The cards to test with");
        arguments.option("--adapter ADAPTER", adapter_, "How to understand the reader: a file, cardrig or eidenv");
        arguments.option("--cases DIR", folders_, "Add the cases in this folder");
        suite_.declare(arguments);
        arguments.option("--shard I/N", shard_, "Run every Nth case, from the Ith on");
        arguments.option("--jobs N", jobs_,
                         "Run this many cases at once; by default one more than there are processors");
        arguments.option("--timeout SECONDS", timeout_, "Kill a reader that takes longer on one card; by default 10");
        arguments.choice("--via PATH", via_, {"direct", "vpcd"}, "How the reader reaches the card");
        arguments.flag("--manual", manual_, "Serve one card at a time, and ask what the reader shows");
        arguments.option("--seed N", seed_, "For the cards' nonces; by default 0");
        arguments.option("--pki DIR", pki_, "Sign with the keys that 'cardrig pki init' made");
        arguments.trailing_command(command_, "The reader, run once for each case", Arguments::Need::optional);
        arguments.exclusive("--manual", "--jobs");
        arguments.exclusive("--manual", "--timeout");
        arguments.example("cardrig test-reader --family evrd --html report.html -- ./my-reader",
                          "Judge a reader by its exit status");
        arguments.example("cardrig test-reader --family belpic --adapter cardrig -- cardrig read --format json",
                          "Judge its reasons and its data too");
        arguments.example("cardrig run case:evrd.sod.digest-mismatch -- ./my-reader", "Reproduce one case");
    }

    Result<int> run() override {
        const auto shard = TRY(conformance::Shard::parse(shard_.value_or("1/1")));
        const auto suite = TRY(conformance::ReaderSuite::load(folders_));
        const std::vector<conformance::ReaderCase> cases = TRY(chosen_cases(suite, shard));
        if (suite_.list) {
            for (const conformance::ReaderCase& entry : cases) {
                print_listed_case(entry.id, entry.title);
            }
            return exit_status::success;
        }
        const conformance::Adapter adapter = TRY(fitting_adapter());
        const conformance::RunnerOptions options = TRY(runner_options());
        // So that an interrupted run leaves no file behind. An operator's prompt has to stay interruptible.
        const auto held = manual_ ? nullptr : std::make_unique<rig::HeldSignals>();
        Reports reports = TRY(suite_.reports.open());
        const std::unique_ptr<conformance::Examiner> examiner = TRY(make_examiner(adapter, options.issue.now));

        conformance::Run run = conformance::start_run("Reader suite for " + family_, subject());
        run.suite_digest = TRY(conformance::suite_digest(suite.files));
        run.seed = seed_.value_or(0);
        run.shard = shard;
        run.notes = notes(adapter);
        run.cases = TRY(conformance::run_reader_cases(suite, cases, adapter, *examiner, options));
        for (std::size_t index = 0; index < cases.size(); ++index) {
            run.cases[index].reproduce = reproduction(cases[index]);
        }
        return reports.publish(std::move(run));
    }

private:
    [[nodiscard]] Result<std::vector<conformance::ReaderCase>> chosen_cases(const conformance::ReaderSuite& suite,
                                                                            conformance::Shard shard) const {
        if (family_.empty() && !suite_.list) {
            return bad_input("arguments.invalid", "give --family, one of: {}",
                             join(conformance::reader_family_names(), ", "));
        }
        std::vector<conformance::ReaderCase> cases = suite.cases;
        std::erase_if(cases, [this](const auto& entry) { return !family_.empty() && entry.family != family_; });
        cases = TRY(suite_.select(std::move(cases)));
        std::vector<conformance::ReaderCase> dealt;
        for (std::size_t position = 0; position < cases.size(); ++position) {
            if (shard.holds(position)) {
                dealt.push_back(std::move(cases[position]));
            }
        }
        return dealt;
    }

    [[nodiscard]] Result<conformance::Adapter> fitting_adapter() const {
        conformance::Adapter adapter = adapter_ ? TRY(conformance::load_adapter(*adapter_)) : conformance::Adapter{};
        if (!adapter.family.empty() && adapter.family != family_) {
            return bad_input("adapter.does-not-fit", "the adapter {} is for the family {}", adapter.name,
                             adapter.family);
        }
        // An operator's answers take the place of all but the capabilities.
        return manual_ ? conformance::Adapter{.capabilities = adapter.capabilities} : adapter;
    }

    [[nodiscard]] Result<conformance::RunnerOptions> runner_options() const {
        constexpr std::uint64_t max_jobs = 256;
        // The extra job keeps the processors busy while a reader waits for a slow card.
        const auto usual_jobs = std::min<std::uint64_t>(std::thread::hardware_concurrency() + 1, max_jobs);
        conformance::RunnerOptions options{.issue = {current_time(), pki_}, .is_interrupted = is_signal_waiting};
        options.jobs = manual_ ? 1 : TRY(count_between_1_and(max_jobs, jobs_.value_or(usual_jobs), "--jobs"));
        if (!manual_ && isatty(STDERR_FILENO) == 1) {
            options.on_progress = show_case_progress;
        }
        return options;
    }

    [[nodiscard]] Result<std::unique_ptr<conformance::Examiner>> make_examiner(const conformance::Adapter& adapter,
                                                                               Time now) const {
        constexpr std::uint64_t max_timeout = 3600;
        conformance::ExaminerOptions options{
            .command = command_, .via = via_ == "vpcd" ? rig::Via::vpcd : rig::Via::direct, .seed = seed_.value_or(0)};
        if (timeout_) {
            options.time_limit = std::chrono::seconds{TRY(count_between_1_and(max_timeout, *timeout_, "--timeout"))};
        }
        if (manual_) {
            return conformance::make_manual_examiner(options, date_of(now), std::cin, std::cerr);
        }
        if (command_.empty()) {
            return bad_input("arguments.invalid", "give the reader's command after '--', or --manual");
        }
        return conformance::make_program_examiner(options, adapter);
    }

    [[nodiscard]] std::string subject() const {
        const std::string reader = command_.empty() ? "a reader that the operator started" : as_command_line(command_);
        return adapter_ ? fmt::format("{} (adapter {})", reader, *adapter_) : reader;
    }

    /// Everything that makes this run say less than the whole suite would.
    [[nodiscard]] std::vector<std::string> notes(const conformance::Adapter& adapter) const {
        std::vector<std::string> undeclared{conformance::reader_capabilities.begin(),
                                            conformance::reader_capabilities.end()};
        std::erase_if(undeclared, [&adapter](const std::string& capability) { return adapter.claims(capability); });
        std::vector<std::string> lines;
        if (!undeclared.empty()) {
            lines.push_back("Not tested, because the adapter does not declare it: " + join(undeclared, ", ") + ".");
        }
        if (manual_) {
            lines.emplace_back("An operator said what the reader showed.");
        } else if (!adapter_) {
            lines.emplace_back("With no adapter, exit status 0 counts as accepted; reasons and data are not compared.");
        } else if (adapter.fields.empty()) {
            lines.emplace_back("The adapter maps no field, so the data that the reader prints is not compared.");
        }
        if (!suite_.only.empty()) {
            lines.push_back("Only the cases that match " + join(suite_.only, " or ") + " were run.");
        }
        return lines;
    }

    [[nodiscard]] std::string reproduction(const conformance::ReaderCase& entry) const {
        std::vector<std::string> words{
            "cardrig", "run", entry.locator, "--via", via_, "--seed", std::to_string(seed_.value_or(0))};
        if (pki_) {
            words.insert(words.end(), {"--pki", *pki_});
        }
        return as_command_line(words) + " -- " + (command_.empty() ? "COMMAND" : as_command_line(command_));
    }

    std::string family_;
    std::optional<std::string> adapter_;
    std::vector<std::string> folders_;
    SuiteArguments suite_;
    std::optional<std::string> shard_;
    std::optional<std::uint64_t> jobs_;
    std::optional<std::uint64_t> timeout_;
    std::string via_ = "direct";
    bool manual_ = false;
    std::optional<std::uint64_t> seed_;
    std::optional<std::string> pki_;
    std::vector<std::string> command_;
};

}  // namespace

std::unique_ptr<Command> make_test_reader_command() {
    return std::make_unique<TestReaderCommand>();
}

}  // namespace cardrig::cli
