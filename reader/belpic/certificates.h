#pragma once

#include "reader/family.h"

namespace cardrig::reader::belpic {

/// Each is absent if the card has none, or none that parses.
struct CardCertificates {
    std::optional<Certificate> rrn;
    std::optional<Certificate> authentication;
    std::optional<Certificate> signature;
    std::optional<Certificate> ca;
    std::optional<Certificate> root;  ///< Only shown: a forger can put any root on a card.
};

/// Adds a check for each file that should hold a certificate and does not.
Result<CardCertificates> read_certificates(Transaction& transaction, Checks& checks);

/// Adds the `signer.` checks, among them that the certificate is the national register's.
void check_rrn_certificate(const CardCertificates& certificates, const ReadOptions& options, Checks& checks);
/// Adds the `holder.` checks, and all certificates to the data, which must hold the identity already.
void check_holder_certificates(const CardCertificates& certificates, const ReadOptions& options, Findings& findings);

}  // namespace cardrig::reader::belpic
