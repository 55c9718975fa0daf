#pragma once

#include "conformance/reader/adapter.h"
#include "conformance/report/run.h"
#include "emulator/issuer/issuer.h"

namespace cardrig::conformance {

/// Everything that a verdict on one case rests on.
struct Evidence {
    const ReaderCase& entry;
    const emulator::IssuedCard& card;
    const Adapter& adapter;
    std::vector<Observation> observations;  ///< As many as `runs_needed` says.
    Date today;
};

std::size_t runs_needed(const ReaderCase& entry);

/// The case as a report names it, skipped and with nothing seen yet.
CaseResult blank_result(const ReaderCase& entry);
/// Fails the case, or warns if it is only a *should*.
void mark_missed(CaseResult& result, const ReaderCase& entry, std::string why);

/// Judges one case on its own. Whether a refusal deserves credit is for the caller to decide.
CaseResult judge(const Evidence& evidence);

}  // namespace cardrig::conformance
