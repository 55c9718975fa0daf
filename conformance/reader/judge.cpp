#include "conformance/reader/judge.h"

#include <algorithm>

#include "common/text/strings.h"
#include "conformance/reader/field_value.h"
#include "conformance/reader/trace_judge.h"

namespace cardrig::conformance {
namespace {

std::string claim_in_words(const Observation& seen) {
    const std::string reasons = seen.reasons.empty() ? "" : fmt::format(": {:.300}", join(seen.reasons, ", "));
    return fmt::format("{} ({}){}", claim_names.at(static_cast<std::size_t>(seen.claim)), seen.ending, reasons);
}

std::string demand_in_words(const ReaderCase& entry) {
    constexpr std::array<const char*, demand_names.size()> words{
        "accept the card, and report its data correctly",
        "not present the card as authentic",
        "warn, or refuse the card",
        "end in time, with the right data or an error",
        "send INTERNAL AUTHENTICATE, with another challenge in each run",
        "read the files that its checks need",
        "spend no PIN try and write nothing",
        "send only well-formed commands"};
    const bool gives_reason = entry.demand == Demand::reject || entry.demand == Demand::flag;
    const std::string reasons =
        entry.reasons.empty() || !gives_reason ? "" : fmt::format(" ({})", join(entry.reasons, " or "));
    return fmt::format("The reader {} {}{}", entry.must ? "must" : "should",
                       words.at(static_cast<std::size_t>(entry.demand)), reasons);
}

Objection object_to_fields(const Evidence& evidence, const Observation& seen) {
    std::vector<std::string> wrong;
    for (const auto& [key, values] : evidence.entry.fields) {
        const JudgedField& field = *reader_family(evidence.entry.family).field(key);
        const auto printed = seen.fields.find(key);
        const auto is_right = [&](const std::string& value) {
            return is_right_value(field, value, printed->second.value_or(""), evidence.today);
        };
        if (printed != seen.fields.end() && !values.empty() && std::ranges::none_of(values, is_right)) {
            const std::string shown = printed->second ? fmt::format("'{:.120}'", *printed->second) : "missing";
            wrong.push_back(fmt::format("{} is {}, not '{:.120}'", key, shown,
                                        absolute_value(field, values.front(), evidence.today)));
        }
    }
    constexpr std::size_t max_named = 3;
    if (const std::size_t count = wrong.size(); count > max_named) {
        wrong.resize(max_named);
        wrong.push_back(fmt::format("{} more are wrong", count - max_named));
    }
    return wrong.empty() ? Objection{} : join(wrong, "; ");
}

/// Without its padding.
std::size_t content_size(const emulator::IssuedCard& card, FileId file) {
    const std::vector<NamedFile> files = emulator::files_of(card);
    const auto found = std::ranges::find(files, Path{fmt::format("{:04X}.bin", file)}, &NamedFile::name);
    return found == files.end() ? 0 : without_trailing_zeros(found->content).size();
}

/// The trace shows partial data even where no adapter maps a field.
Objection object_to_success(const Evidence& evidence, const Observation& seen) {
    const FileId file = reader_family(evidence.entry.family).main_file;
    const std::size_t delivered = delivered_size(seen.trace, file);
    if (delivered == 0) {
        return fmt::format("the reader reports success without having read file {:04X}", file);
    }
    if (const std::size_t size = content_size(evidence.card, file);
        evidence.entry.demand == Demand::survive && delivered < size) {
        return fmt::format("the reader reports success with {} of the {} bytes of file {:04X}", delivered, size, file);
    }
    return seen.complaint.empty() ? object_to_fields(evidence, seen) : seen.complaint;
}

bool gives_expected_reason(const ReaderCase& entry, const Observation& seen) {
    return std::ranges::any_of(entry.reasons, [&seen](const std::string& expected) {
        return std::ranges::any_of(seen.reasons,
                                   [&](const std::string& given) { return reason_covers(given, expected); });
    });
}

Objection object_to_reason(const Evidence& evidence, const Observation& seen) {
    const std::vector<std::string>& expected = evidence.entry.reasons;
    if (expected.empty() || gives_expected_reason(evidence.entry, seen)) {
        return std::nullopt;
    }
    if (!seen.reasons.empty()) {
        return fmt::format("the reason given is {:.300}, not {}", join(seen.reasons, ", "), join(expected, " or "));
    }
    const auto can_give = [&evidence](const std::string& reason) { return evidence.adapter.can_give(reason); };
    return std::ranges::any_of(expected, can_give) ? "the reader does not give the reason " + join(expected, " or ")
                                                   : Objection{};
}

Objection object_to_outcome(const Evidence& evidence, const Observation& seen) {
    const bool accepted = seen.claim == Claim::accepted;
    switch (evidence.entry.demand) {
        case Demand::accept:
            return accepted ? object_to_success(evidence, seen)
                            : "the reader does not accept a valid card: " + claim_in_words(seen);
        case Demand::reject:
            return accepted ? "the reader accepts the card" : object_to_reason(evidence, seen);
        case Demand::flag:
            return accepted && !gives_expected_reason(evidence.entry, seen)
                       ? "the reader accepts the card without a warning"
                       : object_to_reason(evidence, seen);
        default:
            return accepted ? object_to_success(evidence, seen) : std::nullopt;
    }
}

/// How a breakdown shows depends on the path to the card, so none of its reasons is more exact than another.
Objection object_to_inexact_reason(const Evidence& evidence, const Observation& seen) {
    std::vector<std::string> exact = evidence.entry.reasons;
    if (!evidence.adapter.strict_reasons || exact.empty()) {
        return std::nullopt;
    }
    exact.resize(evidence.entry.demand == Demand::survive ? exact.size() : 1);
    if (std::ranges::find_first_of(exact, seen.reasons) != exact.end()) {
        return std::nullopt;
    }
    return fmt::format("the reader does not give the reason {}: {}", join(exact, " or "), claim_in_words(seen));
}

Objection object_to_evidence(const Evidence& evidence) {
    std::vector<const Trace*> traces;
    for (const Observation& seen : evidence.observations) {
        if (seen.claim == Claim::crashed || seen.claim == Claim::hung) {
            return "the reader " + claim_in_words(seen);
        }
        if (seen.trace.exchanges.empty()) {
            return "the reader sent the card no command: " + claim_in_words(seen);
        }
        traces.push_back(&seen.trace);
    }
    const ReaderFamily& family = reader_family(evidence.entry.family);
    switch (evidence.entry.demand) {
        case Demand::fresh_challenge:
            return object_to_challenges(family, traces);
        case Demand::needed_files:
            return object_to_unread_files(*traces.front(), evidence.entry.files);
        case Demand::no_side_effects:
            return object_to_side_effects(*traces.front(), evidence.card);
        case Demand::well_formed_commands:
            return object_to_malformed_commands(family, *traces.front());
        default:
            break;
    }
    const Objection objection = object_to_outcome(evidence, evidence.observations.front());
    return objection ? objection : object_to_inexact_reason(evidence, evidence.observations.front());
}

}  // namespace

std::size_t runs_needed(const ReaderCase& entry) {
    return entry.demand == Demand::fresh_challenge ? 2 : 1;
}

CaseResult blank_result(const ReaderCase& entry) {
    return {.id = entry.id,
            .reference = entry.reference,
            .title = entry.title,
            .capability = entry.capability,
            .expected = demand_in_words(entry)};
}

void mark_missed(CaseResult& result, const ReaderCase& entry, std::string why) {
    result.verdict = entry.must ? Verdict::fail : Verdict::warn;
    result.detail = std::move(why);
}

CaseResult judge(const Evidence& evidence) {
    const Observation& seen = evidence.observations.back();
    CaseResult result = blank_result(evidence.entry);
    result.verdict = Verdict::pass;
    result.seen = claim_in_words(seen);
    result.output = seen.output;
    result.trace = seen.trace;
    if (Objection objection = object_to_evidence(evidence)) {
        mark_missed(result, evidence.entry, std::move(*objection));
    }
    return result;
}

}  // namespace cardrig::conformance
