#pragma once

#include "common/crypto/certificate.h"
#include "common/yaml/node.h"

namespace cardrig::emulator {

/// A key, and how it signs.
struct Signer {
    PrivateKey key;
    SignatureScheme scheme;
};

struct CertificateOrder {
    yaml::Node subject;     ///< Attribute names to values.
    yaml::Node extensions;  ///< Names or OIDs to values, in the syntax of x509v3_config(5).
    Bytes serial;
    Time not_before;
    Time not_after;
    PublicKey key;
    std::optional<Certificate> issuer;  ///< Nothing for a self-signed certificate.
};

struct CrlOrder {
    Certificate issuer;
    Time this_update;
    Time next_update;
    std::vector<Bytes> serials;
};

/// Fails with `pki.subject` or `pki.extension`, at the line of the profile, or with `key.cannot-sign`.
Result<Certificate> make_certificate(const CertificateOrder& order, const Signer& signer);
/// As PEM.
Result<std::string> make_crl(const CrlOrder& order, const Signer& signer);

}  // namespace cardrig::emulator
