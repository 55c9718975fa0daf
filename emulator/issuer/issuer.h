#pragma once

#include <memory>
#include <optional>

#include "common/date.h"
#include "common/files.h"
#include "emulator/profile/profile.h"

namespace cardrig::emulator {

struct CardImage;

struct IssueOptions {
    Time now;                 ///< Dates in the profile and in certificates are relative to this.
    std::optional<Path> pki;  ///< A folder from `cardrig pki init`; otherwise the public test keys sign.
};

struct IssuedCard {
    std::string name;
    std::string family;
    /// Immutable, so any number of cards and threads can share it.
    std::shared_ptr<const CardImage> image;
    /// What a reader should be given with this card: roots as `*.pem`, CRLs as `*.crl`, link certificates under
    /// `links/`. Files of the same name from two cards are interchangeable.
    std::vector<NamedFile> trust;
};

/// Encodes and signs the card's files, and applies the profile's faults. Every error is bad input. Thread-safe.
Result<IssuedCard> issue(const Profile& profile, const IssueOptions& options);

/// The certificates and private keys with which a terminal gains a role on this card. Empty if it has no roles.
Result<std::vector<NamedFile>> issue_roles(const Profile& profile, const IssueOptions& options);

/// The card's elementary files, each named by its identifier, as in `D001.bin`.
std::vector<NamedFile> files_of(const IssuedCard& card);

}  // namespace cardrig::emulator
