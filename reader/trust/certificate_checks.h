#pragma once

#include <span>

#include "reader/reading.h"
#include "reader/trust/chain.h"

namespace cardrig::reader {

/// What a certificate is for.
struct CertificateRole {
    std::string name;  ///< `signer` or `holder`: the start of its check ids and reasons.
    CheckStatus if_expired;
    CheckStatus if_not_yet_valid;
};

/// Whoever signed the card's data. Expiry is no sign of forgery (DA12 3.2), but a signature from the future is.
inline const CertificateRole signer_role{"signer", CheckStatus::unverified, CheckStatus::fail};

/// Adds the checks `<role>.chain`, `.profile` (critical extensions only), `.validity` and `.revocation`.
/// Gives the chain, if there is one.
std::optional<Chain> check_certificate(const Certificate& certificate, std::span<const Certificate> from_card,
                                       const CertificateRole& role, const ReadOptions& options, Checks& checks);

/// Whether the subject has a surname or a given name.
bool names_a_person(const Certificate& certificate);

/// Subject, issuer, serial number, dates and key, as members of `group`.
void describe_certificate(const Certificate& certificate, Datum& group);

}  // namespace cardrig::reader
