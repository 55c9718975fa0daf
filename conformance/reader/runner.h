#pragma once

#include <functional>

#include "conformance/reader/examiner.h"
#include "conformance/reader/suite.h"
#include "conformance/report/run.h"

namespace cardrig::conformance {

struct RunnerOptions {
    emulator::IssueOptions issue;
    std::size_t jobs = 1;
    /// Asked before each card. If true, the run fails with `run.interrupted`. May be empty.
    std::function<bool()> is_interrupted;
    /// Told of each card that is done, one call at a time. May be empty.
    std::function<void(std::size_t done, std::size_t total)> on_progress;
};

/// One result for each of `selected`, in its order, without `reproduce`.
///
/// A refusal earns credit only if the reader passes the family's plain card and the case's base. Those are run
/// whether they are selected or not. Fails, without finishing, if a card cannot be issued or the examiner fails.
Result<std::vector<CaseResult>> run_reader_cases(const ReaderSuite& suite, const std::vector<ReaderCase>& selected,
                                                 const Adapter& adapter, Examiner& examiner,
                                                 const RunnerOptions& options);

}  // namespace cardrig::conformance
