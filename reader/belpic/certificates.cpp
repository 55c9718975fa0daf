#include "reader/belpic/certificates.h"

#include <openssl/x509v3.h>

#include "common/crypto/openssl.h"
#include "reader/belpic/access.h"
#include "reader/object_identifier.h"
#include "reader/trust/certificate_checks.h"

namespace cardrig::reader::belpic {
namespace {

/// The identity does not rest on these certificates, and they may run out before the card does.
const CertificateRole holder_role{"holder", CheckStatus::warn, CheckStatus::warn};

/// A holder who has no such certificate has a file of zeros (Card Content 8.1).
Result<std::optional<Certificate>> read_certificate(Transaction& transaction, const spec::belpic::File& file,
                                                    const std::string& role, CheckStatus if_malformed, Checks& checks) {
    Result<std::optional<Bytes>> answer = read_file(transaction, file);
    if (!answer && answer.error().reason == "file.deactivated" && role == holder_role.name) {
        checks.add({"holder.certificate", CheckStatus::warn, "holder.deactivated",
                    fmt::format("the {} is deactivated", file.name)});
        return std::nullopt;
    }
    const std::optional<Bytes> content = TRY(std::move(answer));
    if (!content || (!content->empty() && without_trailing_zeros(*content).empty())) {
        return std::nullopt;
    }
    Result<Certificate> certificate = Certificate::parse(*content);
    if (!certificate) {
        checks.add(
            {role + ".certificate", if_malformed, role + ".malformed", fmt::format("the {} is malformed", file.name)});
        return std::nullopt;
    }
    return std::move(*certificate);
}

/// Each root has its own arc, 2.16.56.n.1.1, and the register is branch 4 of it.
bool has_rrn_policy(const Certificate& certificate) {
    const openssl::Owned<CERTIFICATEPOLICIES, CERTIFICATEPOLICIES_free> policies{static_cast<CERTIFICATEPOLICIES*>(
        X509_get_ext_d2i(certificate.handle(), NID_certificate_policies, nullptr, nullptr))};
    for (int at = 0; at < sk_POLICYINFO_num(policies.get()); ++at) {
        const std::string policy = dotted(sk_POLICYINFO_value(policies.get(), at)->policyid);
        if (policy.starts_with("2.16.56.") && policy.ends_with(".1.1.4")) {
            return true;
        }
    }
    return false;
}

/// Any citizen has a key under the same root, so a good chain is not enough. The production subjects and policies
/// are not all published, which is why either of the two will do.
Status check_is_rrn(const Certificate& certificate, const std::optional<Chain>& chain) {
    const auto names_rrn = [&](const char* attribute) {
        return certificate.subject_attribute(attribute).find("RRN") != std::string::npos;
    };
    const bool may_sign = (X509_get_key_usage(certificate.handle()) & (KU_DIGITAL_SIGNATURE | KU_NON_REPUDIATION)) != 0;
    // It makes no difference whether the CA between them comes from the card or from the trust store.
    const bool is_below_a_ca = chain && chain->certificates.size() > 2;
    if (names_a_person(certificate) || is_below_a_ca || !may_sign || X509_check_ca(certificate.handle()) != 0 ||
        !((names_rrn("O") && names_rrn("CN")) || has_rrn_policy(certificate))) {
        return bad_data("signer.not-rrn", "'{}' is not a certificate that the root issued to the national register",
                        certificate.subject());
    }
    return {};
}

std::span<const Certificate> none_or(const std::optional<Certificate>& certificate) {
    return certificate ? std::span{&*certificate, 1} : std::span<const Certificate>{};
}

Status check_same_person(const Certificate& certificate, const Datum& data) {
    if (certificate.subject_attribute("serialNumber") != data.text("holder.national_number")) {
        return bad_data("holder.other-person", "a holder certificate has another national number than the identity");
    }
    return {};
}

void show_certificate(const std::optional<Certificate>& certificate, const std::string& key, std::string_view label,
                      bool is_checked, Findings& findings) {
    if (!certificate) {
        return;
    }
    Datum& group = findings.data.at("certificates." + key);
    group.label = label;
    describe_certificate(*certificate, group);
    if (!is_checked) {
        findings.unsigned_sections.push_back("certificates." + key);
    }
}

/// Details outlive the withholding of rejected data, so they must not name the holder.
Check without_subject(Check check, const Certificate& certificate, std::string_view stand_in) {
    const std::string quoted = "'" + certificate.subject() + "'";
    if (const std::size_t at = check.detail.find(quoted); at != std::string::npos) {
        check.detail.replace(at, quoted.size(), stand_in);
    }
    return check;
}

}  // namespace

Result<CardCertificates> read_certificates(Transaction& transaction, Checks& checks) {
    namespace file = spec::belpic::file;
    const auto read = [&](const spec::belpic::File& which, const std::string& role) {
        return read_certificate(transaction, which, role, role == "root" ? CheckStatus::warn : CheckStatus::fail,
                                checks);
    };
    CardCertificates certificates;
    certificates.rrn = TRY(read(file::rrn_certificate, signer_role.name));
    certificates.authentication = TRY(read(file::authentication_certificate, holder_role.name));
    certificates.signature = TRY(read(file::signature_certificate, holder_role.name));
    certificates.ca = TRY(read(file::ca_certificate, holder_role.name));
    certificates.root = TRY(read(file::root_certificate, "root"));
    return certificates;
}

void check_rrn_certificate(const CardCertificates& certificates, const ReadOptions& options, Checks& checks) {
    if (!certificates.rrn) {
        checks.add({"signer.certificate", CheckStatus::fail, "signer.missing", "the card has no RRN certificate"});
        return;
    }
    const std::optional<Chain> chain =
        check_certificate(*certificates.rrn, none_or(certificates.ca), signer_role, options, checks);
    checks.record("signer.role", check_is_rrn(*certificates.rrn, chain), "the signer is the national register",
                  checks.fail_unless_failed({"signer.chain"}));
}

void check_holder_certificates(const CardCertificates& certificates, const ReadOptions& options, Findings& findings) {
    bool ca_is_checked = false;
    for (const auto& [certificate, stand_in] :
         {std::pair{certificates.authentication, "the authentication certificate"},
          {certificates.signature, "the signature certificate"}}) {
        if (!certificate) {
            continue;
        }
        Checks own;
        const std::optional<Chain> chain =
            check_certificate(*certificate, none_or(certificates.ca), holder_role, options, own);
        ca_is_checked = ca_is_checked || (chain && chain->anchor > 1);
        for (const Check& check : own.all()) {
            findings.checks.add(without_subject(check, *certificate, stand_in));
        }
        findings.checks.record(
            "holder.person", check_same_person(*certificate, findings.data), "the certificates belong to this identity",
            findings.checks.fail_unless_failed({"identity.signature", "identity.format", "holder.chain"}));
    }
    show_certificate(certificates.authentication, "authentication", "Authentication", true, findings);
    show_certificate(certificates.signature, "signature", "Signature", true, findings);
    show_certificate(certificates.rrn, "rrn", "National register", true, findings);
    show_certificate(certificates.ca, "ca", "CA", ca_is_checked, findings);
    show_certificate(certificates.root, "root", "Root on the card", false, findings);
}

}  // namespace cardrig::reader::belpic
