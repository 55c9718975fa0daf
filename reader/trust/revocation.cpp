#include "reader/trust/revocation.h"

#include <algorithm>

#include <openssl/err.h>
#include <openssl/x509v3.h>

#include "common/crypto/openssl.h"
#include "reader/trust/chain.h"

namespace cardrig::reader {
namespace {

bool claims_issuer(const Crl& crl, const Certificate& issuer) {
    if (X509_NAME_cmp(X509_CRL_get_issuer(crl.get()), X509_get_subject_name(issuer.handle())) != 0) {
        return false;
    }
    const openssl::Owned<AUTHORITY_KEYID, AUTHORITY_KEYID_free> authority{
        static_cast<AUTHORITY_KEYID*>(X509_CRL_get_ext_d2i(crl.get(), NID_authority_key_identifier, nullptr, nullptr))};
    const Bytes key_id = issuer.subject_key_id();
    return !authority || authority->keyid == nullptr || key_id.empty() ||
           equal(openssl::view_of(authority->keyid), key_id);
}

bool is_authentic(const Crl& crl, const Certificate& issuer) {
    const bool verified = X509_CRL_verify(crl.get(), issuer.public_key().handle()) == 1;
    ERR_clear_error();
    return verified;
}

/// A critical extension marks a delta or a list of limited scope (RFC 5280 5.2.4, 5.2.5), which clears nobody.
bool is_complete(const Crl& crl) {
    return X509_CRL_get_ext_by_critical(crl.get(), 1, -1) < 0;
}

Time next_update_of(const Crl& crl) {
    const ASN1_TIME* next = X509_CRL_get0_nextUpdate(crl.get());
    return next == nullptr ? Time::max() : openssl::time_of(next);
}

}  // namespace

Status check_not_revoked(const TrustStore& store, const Certificate& certificate, const Certificate& issuer, Time now,
                         const std::string& role) {
    bool saw_forgery = false;
    std::optional<Time> current_until;
    for (const Crl& crl : store.crls()) {
        if (!claims_issuer(crl, issuer)) {
            continue;
        }
        if (!is_authentic(crl, issuer)) {
            saw_forgery = true;
            continue;
        }
        X509_REVOKED* entry = nullptr;
        if (X509_CRL_get0_by_serial(crl.get(), &entry, X509_get0_serialNumber(certificate.handle())) == 1) {
            return bad_data(role + ".revoked", "'{}' was revoked on {}", certificate.subject(),
                            to_iso(date_of(openssl::time_of(X509_REVOKED_get0_revocationDate(entry)))));
        }
        if (is_complete(crl)) {
            current_until = std::max(current_until.value_or(Time::min()), next_update_of(crl));
        }
    }
    if (!current_until && saw_forgery) {
        return bad_data("crl.bad-signature", "the CRL in the name of '{}' is not signed with its key",
                        issuer.subject());
    }
    if (!current_until) {
        return bad_data("crl.missing", "there is no CRL to look up '{}'. {}", certificate.subject(),
                        where_to_find_issuer(certificate));
    }
    if (*current_until < now) {
        return bad_data("crl.stale", "the newest CRL for '{}' ran out on {}. {}", certificate.subject(),
                        to_iso(date_of(*current_until)), where_to_find_issuer(certificate));
    }
    return {};
}

}  // namespace cardrig::reader
