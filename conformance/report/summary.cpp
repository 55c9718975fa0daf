#include "conformance/report/summary.h"

#include <algorithm>

namespace cardrig::conformance {

void Tally::count(const CaseResult& result) {
    switch (result.verdict) {
        case Verdict::pass:
            ++passed;
            break;
        case Verdict::fail:
            ++(is_known_failure(result) ? known : failed);
            break;
        case Verdict::warn:
            ++warned;
            break;
        case Verdict::skipped:
            ++skipped;
            break;
    }
}

std::string Tally::text() const {
    std::string text = fmt::format("{} passed, {} failed", passed, failed);
    for (const auto& [number, word] : {std::pair{known, "known to fail"}, {warned, "warned"}, {skipped, "skipped"}}) {
        text += number == 0 ? "" : fmt::format(", {} {}", number, word);
    }
    return text;
}

Tally tally_of(const Run& run) {
    Tally tally;
    for (const CaseResult& result : run.cases) {
        tally.count(result);
    }
    return tally;
}

std::vector<NamedTally> tally_by(const Run& run, std::string CaseResult::*member) {
    std::vector<NamedTally> tallies;
    for (const CaseResult& result : run.cases) {
        const std::string& name = result.*member;
        if (name.empty()) {
            continue;
        }
        const auto found = std::ranges::find(tallies, name, &NamedTally::name);
        (found == tallies.end() ? tallies.emplace_back(NamedTally{name}) : *found).tally.count(result);
    }
    return tallies;
}

bool is_known_failure(const CaseResult& result) {
    return result.verdict == Verdict::fail && !result.known_failure.empty();
}

bool is_mended(const CaseResult& result) {
    return result.verdict == Verdict::pass && !result.known_failure.empty();
}

}  // namespace cardrig::conformance
