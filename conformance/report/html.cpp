#include <algorithm>

#include <kainjow/mustache.hpp>

#include "common/installation.h"
#include "common/text/text_file.h"
#include "common/text/unicode.h"
#include "conformance/report/formats.h"
#include "conformance/report/summary.h"
#include "reader/explain/explain.h"

namespace cardrig::conformance {
namespace {

using PageData = kainjow::mustache::data;
using PageList = kainjow::mustache::list;
using PageObject = kainjow::mustache::object;

constexpr std::size_t max_template_size = std::size_t{1} << 20U;

/// The template escapes markup. Empty text becomes false, which leaves its section out.
PageData page_text(std::string_view text) {
    return text.empty() ? PageData{false} : PageData{printable_lines(text)};
}

PageData page_count(std::size_t count) {
    return page_text(count == 0 ? "" : std::to_string(count));
}

PageObject page_tally(const NamedTally& entry) {
    return {{"name", page_text(entry.name)},          {"pass", page_count(entry.tally.passed)},
            {"fail", page_count(entry.tally.failed)}, {"known", page_count(entry.tally.known)},
            {"warn", page_count(entry.tally.warned)}, {"skipped", page_count(entry.tally.skipped)}};
}

PageObject page_summary(const char* heading, const char* key, const std::vector<NamedTally>& tallies) {
    PageList rows;
    for (const NamedTally& entry : tallies) {
        rows.emplace_back(page_tally(entry));
    }
    return {{"heading", heading}, {"key", key}, {"has_rows", !rows.empty()}, {"rows", rows}};
}

PageObject page_case(const CaseResult& result, Masking masking) {
    return {
        {"id", page_text(result.id)},
        {"verdict", is_known_failure(result) ? "known" : name_of(result.verdict)},
        {"title", page_text(result.title)},
        {"capability", page_text(result.capability)},
        {"reference", page_text(result.reference)},
        {"detail", page_text(result.detail)},
        {"expected", page_text(result.expected)},
        {"seen", page_text(result.seen)},
        {"known_failure", page_text(result.known_failure)},
        {"mended", is_mended(result)},
        {"output", page_text(result.output)},
        {"reproduce", page_text(result.reproduce)},
        {"exchanges", page_count(result.trace.exchanges.size())},
        {"trace", page_text(result.trace.exchanges.empty() ? "" : reader::format_explained(result.trace, masking))}};
}

PageObject page_of(const Run& run) {
    PageList notes;
    for (const std::string& note : run.notes) {
        notes.push_back(page_text(note));
    }
    PageList cases;
    for (const CaseResult& result : run.cases) {
        cases.emplace_back(page_case(result, run.masking));
    }
    std::vector<NamedTally> clauses = tally_by(run, &CaseResult::reference);
    // Those with findings come first, where they show without scrolling.
    std::ranges::sort(clauses, {}, [](const NamedTally& clause) {
        return std::tuple{clause.tally.failed == 0, clause.tally.known + clause.tally.warned == 0, clause.name};
    });
    const Tally total = tally_of(run);
    return {{"suite", page_text(run.suite)},
            {"subject", page_text(run.subject)},
            {"version", page_text(run.version)},
            {"suite_digest", page_text(run.suite_digest)},
            {"seed", run.seed ? std::to_string(*run.seed) : "none"},
            {"time", to_iso(run.time)},
            {"shard", page_text(run.shard.count == 1 ? "" : run.shard.text())},
            {"failed", total.failed > 0},
            {"totals", total.text()},
            {"notes", notes},
            {"summaries", PageList{page_summary("Capability", "capability", tally_by(run, &CaseResult::capability)),
                                   page_summary("Clause", "reference", clauses)}},
            {"cases", cases}};
}

}  // namespace

Result<std::string> html_report(const Run& run) {
    const Path path = data_directory() / "report" / "page.html.mustache";
    kainjow::mustache::mustache page{TRY(read_text_file(path, max_template_size))};
    std::string html = page.render(PageData{page_of(run)});
    if (!page.is_valid()) {
        return bad_input("file.unreadable", "{}: {}", path.string(), page.error_message());
    }
    return html;
}

}  // namespace cardrig::conformance
