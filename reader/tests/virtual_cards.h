#pragma once

#include "emulator/issuer/issuer.h"
#include "reader/reading.h"

namespace cardrig::testing {

/// A card issued at a fixed time, and options that trust its test PKI.
struct TestCard {
    emulator::IssuedCard issued;
    std::unique_ptr<CardChannel> channel;
    reader::ReadOptions options;

    /// `changes` are the members of a YAML flow map, on top of the built-in profile.
    explicit TestCard(const std::string& profile, const std::string& changes = "");

    [[nodiscard]] reader::Reading read() const;
};

/// The changes for a card with this one fault.
std::string fault(const std::string& one);

/// The verdict, then the reason of every check that fails, errs or leaves the card unverified.
std::string outcome_of(const reader::Reading& reading);
/// The reason of one check, `pass`, or `absent`.
std::string reason_in(const reader::Reading& reading, std::string_view id);

struct ReadingCase {
    const char* profile;
    std::string changes;
    const char* outcome;  ///< As `outcome_of` gives it.
};

void expect_outcomes(std::initializer_list<ReadingCase> cases);

}  // namespace cardrig::testing
