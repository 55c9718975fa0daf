#pragma once

#include "cli/arguments.h"
#include "emulator/card/card.h"
#include "emulator/issuer/issuer.h"

namespace cardrig::cli {

/// `--set`, `--at`, `--seed` and `--pki`: how a profile becomes a card.
struct IssueArguments {
    std::vector<std::string> overrides;
    std::optional<std::string> at;
    std::optional<std::uint64_t> seed;
    std::optional<std::string> pki;

    void declare(Arguments& arguments);

    /// `--at`, or else the clock.
    [[nodiscard]] Result<Time> now() const;
    [[nodiscard]] Result<emulator::IssueOptions> options() const;
    /// `reference` is a built-in name, a path, or `case:ID` for the card of a reader case.
    [[nodiscard]] Result<emulator::Profile> load(const std::string& reference) const;
    [[nodiscard]] Result<emulator::IssuedCard> issue(const std::string& reference) const;
    [[nodiscard]] std::unique_ptr<emulator::Card> make_card(const emulator::IssuedCard& issued) const;
};

}  // namespace cardrig::cli
