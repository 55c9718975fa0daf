#include <algorithm>

#include "common/text/strings.h"
#include "common/text/unicode.h"
#include "conformance/report/formats.h"
#include "conformance/report/summary.h"

namespace cardrig::conformance {
namespace {

std::string case_lines(std::string_view label, const CaseResult& result, std::string_view explanation) {
    const std::string reference = result.reference.empty() ? "" : fmt::format("  ({})", printable(result.reference));
    return fmt::format("{:<7} {}{}\n        {}\n", label, printable(result.id), reference, printable(explanation));
}

std::string attention_lines(const CaseResult& result) {
    if (is_known_failure(result)) {
        return case_lines("known", result, result.known_failure);
    }
    if (is_mended(result)) {
        return case_lines("mended", result, "passes now; take it out of the baseline");
    }
    if (result.verdict == Verdict::fail || result.verdict == Verdict::warn) {
        return case_lines(result.verdict == Verdict::fail ? "FAIL" : "warn", result, result.detail);
    }
    return "";
}

/// Cases that were skipped for one reason share an entry.
std::string skipped_lines(const Run& run) {
    constexpr std::size_t max_named = 3;
    std::string text;
    for (const NamedTally& reason : tally_by(run, &CaseResult::detail)) {
        std::vector<std::string> ids;
        for (const CaseResult& result : run.cases) {
            if (result.verdict == Verdict::skipped && result.detail == reason.name) {
                ids.push_back(result.id);
            }
        }
        if (!ids.empty()) {
            const std::string which = ids.size() <= max_named ? join(ids, ", ") : fmt::format("{} cases", ids.size());
            text += case_lines("skipped", {.id = which}, reason.name);
        }
    }
    return text;
}

std::string capability_lines(const Run& run) {
    const std::vector<NamedTally> tallies = tally_by(run, &CaseResult::capability);
    std::size_t width = 0;
    for (const NamedTally& entry : tallies) {
        width = std::max(width, entry.name.size());
    }
    std::string text;
    for (const NamedTally& entry : tallies) {
        text += fmt::format("  {:<{}}  {}\n", printable(entry.name), width, entry.tally.text());
    }
    return text;
}

}  // namespace

std::string terminal_report(const Run& run) {
    const std::string shard = run.shard.count == 1 ? "" : ", shard " + run.shard.text();
    std::string heading = fmt::format("{}{}: {}\n", printable(run.suite), shard, printable(run.subject));
    for (const std::string& note : run.notes) {
        heading += fmt::format("Note: {}\n", printable(note));
    }
    std::string cases;
    for (const CaseResult& result : run.cases) {
        cases += attention_lines(result);
    }
    std::vector<std::string> paragraphs{heading, cases + skipped_lines(run), capability_lines(run),
                                        tally_of(run).text() + "\n"};
    std::erase(paragraphs, "");
    return join(paragraphs, "\n");
}

}  // namespace cardrig::conformance
