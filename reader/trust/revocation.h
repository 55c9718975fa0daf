#pragma once

#include "reader/trust/trust_store.h"

namespace cardrig::reader {

/// Looks `certificate` up on every CRL in the store that `issuer` has really signed. An old list counts as much as a
/// new one, so that no list can undo a revocation.
///
/// Fails with `<role>.revoked`; or else with `crl.missing`, with `crl.bad-signature` if the issuer's only lists are
/// forged, or with `crl.stale` if none is current.
Status check_not_revoked(const TrustStore& store, const Certificate& certificate, const Certificate& issuer, Time now,
                         const std::string& role);

}  // namespace cardrig::reader
