#pragma once

#include <array>
#include <map>
#include <optional>

#include "common/trace.h"

namespace cardrig::conformance {

/// What a reader made of a card.
enum class Claim {
    accepted,    ///< It presents the card as good.
    unverified,  ///< It warns, and may show the data.
    rejected,
    error,  ///< It could not read the card.
    crashed,
    hung,
};

/// As adapters write them, in the order of `Claim`.
inline constexpr std::array claim_names{"accepted", "unverified", "rejected", "error", "crashed", "hung"};

/// One meeting of a reader and a card.
struct Observation {
    Claim claim = Claim::error;
    std::string ending;                ///< In words, such as `exit status 1`.
    std::vector<std::string> reasons;  ///< The reason ids that it gave, which may hold `*`.
    /// Each field that the adapter maps; nothing where the reader printed no value.
    std::map<std::string, std::optional<std::string>> fields;
    std::string complaint;  ///< Data that an operator saw to be wrong.
    std::string output;
    Trace trace;
};

}  // namespace cardrig::conformance
