#pragma once

#include "conformance/report/run.h"

namespace cardrig::conformance {

struct Tally {
    std::size_t passed = 0;
    std::size_t failed = 0;  ///< Without the known failures.
    std::size_t known = 0;
    std::size_t warned = 0;
    std::size_t skipped = 0;

    void count(const CaseResult& result);
    /// As in `40 passed, 1 failed, 2 skipped`.
    [[nodiscard]] std::string text() const;
};

struct NamedTally {
    std::string name;
    Tally tally;
};

Tally tally_of(const Run& run);
/// One tally for each value of `member` that is not empty, in order of first appearance.
std::vector<NamedTally> tally_by(const Run& run, std::string CaseResult::*member);

/// Fails, and the baseline expects that.
bool is_known_failure(const CaseResult& result);
/// The baseline expects a failure that did not come.
bool is_mended(const CaseResult& result);

}  // namespace cardrig::conformance
