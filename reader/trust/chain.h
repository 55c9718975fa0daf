#pragma once

#include <span>

#include "reader/trust/trust_store.h"

namespace cardrig::reader {

/// A certificate and its issuers, each signed by the next, up to a root in the trust store.
struct Chain {
    std::vector<Certificate> certificates;
    /// The first one that comes from the trust store. Any after it only vouch for a link certificate.
    std::size_t anchor = 0;
};

/// Checks names, signatures, CA rights and path lengths, but no dates. One certificate of `from_card` may stand between
/// `leaf` and the store; none of them is ever trusted for its own sake. Of issuers that fit alike, one that is
/// valid at `now` is taken.
///
/// Fails with `<role>.bad-signature`, `<role>.issuer-not-ca` or `link.bad-signature`, which prove a forgery, or with
/// `<role>.unknown-root` or `<role>.self-signed`, which do not.
Result<Chain> build_chain(const TrustStore& store, const Certificate& leaf, std::span<const Certificate> from_card,
                          const std::string& role, Time now);

/// Whether an error of `build_chain` only means that the store lacks a root.
bool is_lack_of_trust(const Error& error);

/// Says what to fetch for `certificate`: its issuer's name and key identifier, the addresses in it, and our page.
std::string where_to_find_issuer(const Certificate& certificate);

}  // namespace cardrig::reader
