#include "reader/trust/chain.h"

#include <algorithm>
#include <set>

#include <openssl/x509v3.h>

#include "common/crypto/openssl.h"
#include "common/text/strings.h"

namespace cardrig::reader {
namespace {

using Certificates = std::vector<Certificate>;

/// Two roots may share a name, so the key identifier decides where both have one.
bool names_as_issuer(const Certificate& certificate, const Certificate& issuer) {
    if (X509_NAME_cmp(X509_get_issuer_name(certificate.handle()), X509_get_subject_name(issuer.handle())) != 0) {
        return false;
    }
    const Bytes wanted = certificate.authority_key_id();
    const Bytes offered = issuer.subject_key_id();
    return wanted.empty() || offered.empty() || wanted == offered;
}

bool is_self_signed(const Certificate& certificate) {
    return names_as_issuer(certificate, certificate) && certificate.is_signed_by(certificate.public_key());
}

/// A root is trusted for being in the store, so its own signature only serves to tell it from a link.
bool is_root(const TrustStore::Entry& entry) {
    const Certificate& certificate = entry.certificate;
    const bool has_key_ids = !certificate.authority_key_id().empty() && !certificate.subject_key_id().empty();
    return !entry.link_only && (has_key_ids ? names_as_issuer(certificate, certificate) : is_self_signed(certificate));
}

bool has_same_name_and_key(const Certificate& left, const Certificate& right) {
    return X509_subject_name_cmp(left.handle(), right.handle()) == 0 && left.public_key() == right.public_key();
}

Status check_issued(const Certificate& certificate, const Certificate& issuer, const std::string& role) {
    if (!certificate.is_signed_by(issuer.public_key())) {
        return bad_data(role + ".bad-signature", "'{}' names '{}' as its issuer, but is not signed with that key",
                        certificate.subject(), issuer.subject());
    }
    if (X509_check_ca(issuer.handle()) == 0) {
        return bad_data(role + ".issuer-not-ca", "'{}' is issued by '{}', which may not issue certificates",
                        certificate.subject(), issuer.subject());
    }
    return {};
}

/// Climbs through the trust store. Tries each link once, so that a loop of links ends.
class Climber {
public:
    Climber(const TrustStore& store, std::string role, Time now)
        : candidates_(store.certificates()), role_(std::move(role)) {
        // A renewed root keeps its name and key, so the store may hold several that fit.
        std::stable_partition(candidates_.begin(), candidates_.end(), [now](const TrustStore::Entry& entry) {
            return entry.certificate.not_before() <= now && now <= entry.certificate.not_after();
        });
    }

    /// The issuers of `certificate`, the root last.
    Result<Certificates> issuers_of(const Certificate& certificate, bool is_link = false) {
        Result<Certificates> outcome = bad_data(role_ + ".unknown-root", "no trusted root vouches for '{}'. {}",
                                                certificate.subject(), where_to_find_issuer(certificate));
        for (const TrustStore::Entry& entry : candidates_) {
            if (tried_links_.contains(&entry) || !names_as_issuer(certificate, entry.certificate)) {
                continue;
            }
            Result<Certificates> issuers = through(entry, certificate, is_link);
            if (issuers) {
                return issuers;
            }
            if (is_lack_of_trust(outcome.error())) {
                outcome = std::move(issuers);
            }
        }
        return outcome;
    }

private:
    Result<Certificates> through(const TrustStore::Entry& entry, const Certificate& certificate, bool is_link) {
        TRY(check_issued(certificate, entry.certificate, is_link ? "link" : role_));
        Certificates issuers;
        if (!is_root(entry)) {
            tried_links_.insert(&entry);
            issuers = TRY(issuers_of(entry.certificate, true));
        }
        issuers.insert(issuers.begin(), entry.certificate);
        return issuers;
    }

    std::vector<TrustStore::Entry> candidates_;
    std::string role_;
    std::set<const TrustStore::Entry*> tried_links_;
};

Chain joined(Certificates from_card, const Certificates& from_store) {
    Chain chain{std::move(from_card)};
    chain.anchor = chain.certificates.size();
    chain.certificates.insert(chain.certificates.end(), from_store.begin(), from_store.end());
    return chain;
}

/// DA12 3.3: such a signer counts only if the user got it from a source of trust.
Result<Chain> chain_of_self_signed(const TrustStore& store, const Certificate& leaf, const std::string& role) {
    for (const TrustStore::Entry& entry : store.certificates()) {
        if (!entry.link_only && has_same_name_and_key(entry.certificate, leaf)) {
            return Chain{{leaf}};
        }
    }
    return bad_data(role + ".self-signed", "'{}' is self-signed; give it with --trust if its issuer has confirmed it",
                    leaf.subject());
}

Result<Chain> chain_through(const TrustStore& store, const Certificate& leaf, const Certificate& middle,
                            const std::string& role, Time now) {
    TRY(check_issued(leaf, middle, role));
    const Certificates issuers = TRY(Climber{store, role, now}.issuers_of(middle));
    if (X509_get_pathlen(issuers.front().handle()) == 0) {
        return bad_data(role + ".issuer-not-ca", "'{}' allows no CA below it, such as '{}'", issuers.front().subject(),
                        middle.subject());
    }
    return joined({leaf, middle}, issuers);
}

void add_address(const GENERAL_NAME* name, std::vector<std::string>& addresses) {
    if (name->type == GEN_URI) {
        addresses.push_back(to_text(openssl::view_of(name->d.uniformResourceIdentifier)));
    }
}

std::vector<std::string> addresses_in(const Certificate& certificate) {
    const auto extension = [&](int nid) { return X509_get_ext_d2i(certificate.handle(), nid, nullptr, nullptr); };
    std::vector<std::string> addresses;
    const openssl::Owned<AUTHORITY_INFO_ACCESS, AUTHORITY_INFO_ACCESS_free> access{
        static_cast<AUTHORITY_INFO_ACCESS*>(extension(NID_info_access))};
    for (int at = 0; at < sk_ACCESS_DESCRIPTION_num(access.get()); ++at) {
        add_address(sk_ACCESS_DESCRIPTION_value(access.get(), at)->location, addresses);
    }
    const openssl::Owned<CRL_DIST_POINTS, CRL_DIST_POINTS_free> points{
        static_cast<CRL_DIST_POINTS*>(extension(NID_crl_distribution_points))};
    for (int at = 0; at < sk_DIST_POINT_num(points.get()); ++at) {
        const DIST_POINT_NAME* point = sk_DIST_POINT_value(points.get(), at)->distpoint;
        const GENERAL_NAMES* names = point != nullptr && point->type == 0 ? point->name.fullname : nullptr;
        for (int name = 0; name < sk_GENERAL_NAME_num(names); ++name) {
            add_address(sk_GENERAL_NAME_value(names, name), addresses);
        }
    }
    return addresses;
}

}  // namespace

Result<Chain> build_chain(const TrustStore& store, const Certificate& leaf, std::span<const Certificate> from_card,
                          const std::string& role, Time now) {
    if (is_self_signed(leaf)) {
        return chain_of_self_signed(store, leaf, role);
    }
    const Result<Certificates> issuers = Climber{store, role, now}.issuers_of(leaf);
    if (issuers) {
        return joined({leaf}, *issuers);
    }
    const auto middle = std::ranges::find_if(from_card, [&leaf](const Certificate& candidate) {
        return names_as_issuer(leaf, candidate) && !has_same_name_and_key(leaf, candidate) &&
               !is_self_signed(candidate);
    });
    if (middle == from_card.end()) {
        return Failure{issuers.error()};
    }
    return chain_through(store, leaf, *middle, role, now);
}

bool is_lack_of_trust(const Error& error) {
    return error.reason.ends_with(".unknown-root") || error.reason.ends_with(".self-signed");
}

std::string where_to_find_issuer(const Certificate& certificate) {
    const Bytes key_id = certificate.authority_key_id();
    const std::vector<std::string> addresses = addresses_in(certificate);
    return fmt::format("Its issuer is '{}', key identifier {}, and it names {}. See docs/real-cards.md for --trust.",
                       certificate.issuer(), key_id.empty() ? "not given" : to_hex(key_id),
                       addresses.empty() ? "no address" : join(addresses, " and "));
}

}  // namespace cardrig::reader
