#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/result.h"

namespace cardrig::reader {

/// From the best to the worst.
enum class CheckStatus {
    pass,
    skipped,     ///< Not possible on this card, or pointless after another check failed.
    warn,        ///< Worth knowing, but no doubt about the signed data.
    unverified,  ///< Authenticity is not established.
    error,       ///< The card could not be read.
    fail,        ///< Something is false or malformed.
};

struct Check {
    std::string id;  ///< The thing checked, such as `signer.revocation`. Stable, and unique within a reading.
    CheckStatus status = CheckStatus::pass;
    std::string reason;  ///< A stable id such as `signer.revoked`. Empty for a pass.
    std::string detail;  ///< May quote untrusted text.
};

enum class Verdict { authentic, unverified, rejected, error };

/// The worst status decides. Nothing is authentic unless some check passed.
Verdict verdict_of(std::span<const Check> checks);

/// As in JSON.
std::string_view name_of(CheckStatus status);
std::string_view name_of(Verdict verdict);

/// The checks of one reading, in the order in which they were first made.
class Checks {
public:
    /// A check that is made again, as for a second certificate, keeps its first worst outcome.
    void add(Check check);
    void pass(std::string id, std::string detail);
    void note(std::string id, CheckStatus status, const Error& cause);
    /// A pass with `detail`, or else the error with the status `otherwise`. True for a pass.
    bool record(std::string id, const Status& outcome, std::string detail, CheckStatus otherwise = CheckStatus::fail);
    /// A warning that the card strays from its specification. The reason is also the check's id.
    void deviation(const std::string& reason, std::string detail) {
        add({reason, CheckStatus::warn, reason, std::move(detail)});
    }

    /// The status for a failure that would only echo that of one of `causes`, so that one fault fails one check.
    [[nodiscard]] CheckStatus fail_unless_failed(std::initializer_list<std::string_view> causes) const;

    [[nodiscard]] const std::vector<Check>& all() const { return checks_; }

private:
    std::vector<Check> checks_;
};

}  // namespace cardrig::reader
