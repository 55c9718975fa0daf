#pragma once

#include "conformance/report/run.h"
#include "rig/idgetter/recording.h"

/// Judges what a device sent against the IDGetter T1124 manual.
namespace cardrig::conformance::idgetter {

struct Expectation {
    /// Of 11 digits. One number is expected in every frame; several are expected in order, one a frame.
    std::vector<std::string> numbers;
    rig::idgetter::Overflow overflow = rig::idgetter::Overflow::refuse;
    /// How far a time may be from the manual's, which gives no tolerance.
    std::uint64_t tolerance_percent = 10;
};

/// The cases, with no verdict yet.
std::vector<CaseResult> list_cases();

/// One result for each case. A case fails if any frame breaks its rule, and names the first that does.
std::vector<CaseResult> check(const rig::idgetter::Recording& recording, const Expectation& expectation);

}  // namespace cardrig::conformance::idgetter
