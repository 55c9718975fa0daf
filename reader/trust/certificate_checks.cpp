#include "reader/trust/certificate_checks.h"

#include <openssl/x509v3.h>

#include "reader/trust/revocation.h"

namespace cardrig::reader {
namespace {

/// RFC 5280 4.2.
Status check_extensions(const Certificate& certificate, const std::string& role) {
    const std::uint32_t flags = X509_get_extension_flags(certificate.handle());
    if ((flags & EXFLAG_CRITICAL) != 0) {
        return bad_data(role + ".unknown-critical-extension", "'{}' has a critical extension of unknown meaning",
                        certificate.subject());
    }
    if ((flags & EXFLAG_INVALID) != 0) {
        return bad_data(role + ".malformed", "'{}' has a malformed extension", certificate.subject());
    }
    return {};
}

void check_dates(const Certificate& certificate, const CertificateRole& role, Time now, Checks& checks) {
    const std::string id = role.name + ".validity";
    const std::string from = to_iso(date_of(certificate.not_before()));
    const std::string until = to_iso(date_of(certificate.not_after()));
    if (now < certificate.not_before()) {
        checks.add({id, role.if_not_yet_valid, role.name + ".not-yet-valid",
                    fmt::format("'{}' is valid only from {}", certificate.subject(), from)});
    } else if (now > certificate.not_after()) {
        checks.add({id, role.if_expired, role.name + ".expired",
                    fmt::format("'{}' expired on {}", certificate.subject(), until)});
    } else {
        checks.pass(id, fmt::format("valid from {} until {}", from, until));
    }
}

CheckStatus weight_of(const Error& revocation, bool require_crl) {
    if (revocation.reason.ends_with(".revoked")) {
        return CheckStatus::fail;
    }
    return revocation.reason == "crl.missing" && !require_crl ? CheckStatus::warn : CheckStatus::unverified;
}

void check_revocation(const Chain& chain, const std::string& role, const ReadOptions& options, Checks& checks) {
    const std::string id = role + ".revocation";
    if (chain.anchor == 0) {
        checks.add({id, CheckStatus::skipped, "crl.no-issuer", "a self-signed certificate has nobody to revoke it"});
    }
    for (std::size_t at = 0; at + 1 < chain.certificates.size(); ++at) {
        const bool is_link = at >= chain.anchor;
        const Status outcome = check_not_revoked(options.trust, chain.certificates[at], chain.certificates[at + 1],
                                                 options.now, is_link ? "link" : role);
        const CheckStatus weight = outcome ? CheckStatus::pass : weight_of(outcome.error(), options.require_crl);
        // A retired root need not keep its CRL current, so only a listing counts against a link.
        if (!is_link || weight == CheckStatus::fail) {
            checks.record(id, outcome, "not on its issuer's current CRL", weight);
        }
    }
}

}  // namespace

std::optional<Chain> check_certificate(const Certificate& certificate, std::span<const Certificate> from_card,
                                       const CertificateRole& role, const ReadOptions& options, Checks& checks) {
    const Result<Chain> built = build_chain(options.trust, certificate, from_card, role.name, options.now);
    if (built) {
        checks.pass(role.name + ".chain", fmt::format("'{}' leads to the trusted '{}'", certificate.subject(),
                                                      built->certificates.back().subject()));
    } else {
        checks.note(role.name + ".chain", is_lack_of_trust(built.error()) ? CheckStatus::unverified : CheckStatus::fail,
                    built.error());
    }
    const Chain chain = built.value_or(Chain{{certificate}});
    for (const Certificate& member : std::span{chain.certificates}.first(chain.anchor + 1)) {
        checks.record(role.name + ".profile", check_extensions(member, role.name), "the extensions suit its purpose");
        check_dates(member, role, options.now, checks);
    }
    if (!built) {
        checks.add({role.name + ".revocation", CheckStatus::skipped, "crl.no-issuer",
                    "no CRL can be checked without a trusted issuer"});
        return std::nullopt;
    }
    check_revocation(chain, role.name, options, checks);
    return chain;
}

bool names_a_person(const Certificate& certificate) {
    return !certificate.subject_attribute("SN").empty() || !certificate.subject_attribute("GN").empty();
}

void describe_certificate(const Certificate& certificate, Datum& group) {
    group.set("subject", "Subject", certificate.subject());
    group.set("issuer", "Issuer", certificate.issuer());
    group.set("serial_number", "Serial number", to_hex(certificate.serial_number()));
    group.set("valid_from", "Valid from", to_iso(date_of(certificate.not_before())));
    group.set("valid_until", "Valid until", to_iso(date_of(certificate.not_after())));
    group.set("key", "Key", certificate.public_key().description());
}

}  // namespace cardrig::reader
