#include "conformance/reader/runner.h"

#include <algorithm>
#include <mutex>
#include <thread>

#include "conformance/reader/family.h"
#include "conformance/reader/judge.h"

namespace cardrig::conformance {
namespace {

/// The valid cards that a reader must pass before this case says anything about it.
std::vector<std::string> controls_of(const ReaderCase& entry) {
    std::vector<std::string> ids{std::string{reader_family(entry.family).plain_case}};
    if (!entry.base.empty()) {
        ids.push_back(entry.base);
    }
    return ids;
}

bool needs_controls(const ReaderCase& entry) {
    return entry.demand == Demand::reject || entry.demand == Demand::flag || entry.demand == Demand::survive;
}

class CaseRunner {
public:
    CaseRunner(const Adapter& adapter, Examiner& examiner, const RunnerOptions& options)
        : adapter_(adapter), examiner_(examiner), options_(options) {}

    void plan(const ReaderCase& entry) {
        if (task_for(entry.id) == nullptr) {
            tasks_.push_back({&entry});
        }
    }

    /// The first card goes alone, so that a command or an adapter that cannot work is found out once.
    Status run() {
        work_until(std::min<std::size_t>(1, tasks_.size()));
        std::vector<std::jthread> helpers(std::min(options_.jobs, std::max<std::size_t>(1, tasks_.size())) - 1);
        for (std::jthread& helper : helpers) {
            helper = std::jthread{[this] { work_until(tasks_.size()); }};
        }
        work_until(tasks_.size());
        helpers.clear();
        return failure_ ? Failure{*failure_} : Status{};
    }

    [[nodiscard]] CaseResult result_for(const ReaderCase& entry) const {
        const std::optional<CaseResult>& judged = task_for(entry.id)->result;
        CaseResult result = judged.value_or(blank_result(entry));
        if (!judged) {
            result.verdict = Verdict::fail;
            result.detail = "not run: " + stopped_because_;
        }
        for (const std::string& id : needs_controls(entry) ? controls_of(entry) : std::vector<std::string>{}) {
            const std::optional<CaseResult>& control = task_for(id)->result;
            if (result.verdict == Verdict::pass && (!control || control->verdict != Verdict::pass)) {
                mark_missed(result, entry, "no credit, because the reader does not pass the valid card " + id);
            }
        }
        return result;
    }

private:
    struct Task {
        const ReaderCase* entry;
        std::optional<CaseResult> result;
    };

    [[nodiscard]] const Task* task_for(const std::string& id) const {
        const auto found = std::ranges::find(
            tasks_, id, [](const Task& task) -> auto& { return task.entry->id; });
        return found == tasks_.end() ? nullptr : &*found;
    }

    void work_until(std::size_t end) {
        std::unique_lock lock{mutex_};
        while (next_ < end && !failure_ && stopped_because_.empty()) {
            Task& task = tasks_[next_++];
            lock.unlock();
            const Status outcome = examine(task);
            lock.lock();
            if (!outcome && outcome.error().reason == "manual.stopped") {
                stopped_because_ = outcome.error().message;
            } else if (!outcome) {
                failure_ = outcome.error();
            } else if (options_.on_progress) {
                options_.on_progress(++done_, tasks_.size());
            }
        }
    }

    Status examine(Task& task) {
        if (options_.is_interrupted && options_.is_interrupted()) {
            return communication_failure("run.interrupted", "interrupted by a signal");
        }
        const emulator::Profile profile = TRY(profiles_.of(*task.entry));
        const emulator::IssuedCard card = TRY(emulator::issue(profile, options_.issue));
        Evidence evidence{*task.entry, card, adapter_, {}, date_of(options_.issue.now)};
        while (evidence.observations.size() < runs_needed(*task.entry)) {
            evidence.observations.push_back(TRY(examiner_.observe(*task.entry, card)));
        }
        task.result = judge(evidence);
        // No other thread runs yet. Sitting out every time limit would show nothing more.
        if (&task == &tasks_.front() && evidence.observations.front().claim == Claim::hung) {
            stopped_because_ = "the reader hangs on the plain valid card";
        }
        return {};
    }

    const Adapter& adapter_;
    Examiner& examiner_;
    const RunnerOptions& options_;
    std::vector<Task> tasks_;
    CaseProfiles profiles_;

    std::mutex mutex_;
    std::size_t next_ = 0;
    std::size_t done_ = 0;
    std::optional<Error> failure_;
    std::string stopped_because_;
};

Status plan_with_controls(CaseRunner& runner, const ReaderSuite& suite, const ReaderCase& entry) {
    std::vector<std::string> ids = controls_of(entry);
    ids.resize(needs_controls(entry) ? ids.size() : 1);
    for (const std::string& id : ids) {
        const ReaderCase* control = suite.find(id);
        if (control == nullptr) {
            return bad_input("case.unknown", "the suite lacks the valid card {}", id);
        }
        runner.plan(*control);
    }
    runner.plan(entry);
    return {};
}

}  // namespace

Result<std::vector<CaseResult>> run_reader_cases(const ReaderSuite& suite, const std::vector<ReaderCase>& selected,
                                                 const Adapter& adapter, Examiner& examiner,
                                                 const RunnerOptions& options) {
    CaseRunner runner{adapter, examiner, options};
    for (const ReaderCase& entry : selected) {
        if (!entry.is_builtin) {
            // A mistake in it must not end the run halfway.
            TRY(emulator::issue(TRY(profile_of(entry)), options.issue));
        }
        TRY(adapter.claims(entry.capability) ? plan_with_controls(runner, suite, entry) : Status{});
    }
    TRY(runner.run());
    std::vector<CaseResult> results;
    for (const ReaderCase& entry : selected) {
        if (adapter.claims(entry.capability)) {
            results.push_back(runner.result_for(entry));
        } else {
            results.push_back(blank_result(entry));
            results.back().detail = "the adapter does not declare " + entry.capability;
        }
    }
    return results;
}

}  // namespace cardrig::conformance
