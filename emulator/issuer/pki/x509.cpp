#include "emulator/issuer/pki/x509.h"

#include <openssl/conf.h>
#include <openssl/pem.h>
#include <openssl/rsa.h>
#include <openssl/x509v3.h>

#include "common/crypto/openssl.h"

namespace cardrig::emulator {
namespace {

using openssl::ensure;
using openssl::Owned;
using Asn1Integer = Owned<ASN1_INTEGER, ASN1_INTEGER_free>;
using Asn1Time = Owned<ASN1_TIME, ASN1_TIME_free>;
using DigestContext = Owned<EVP_MD_CTX, EVP_MD_CTX_free>;
using Extension = Owned<X509_EXTENSION, X509_EXTENSION_free>;

Asn1Integer asn1_integer(ByteView bytes) {
    const openssl::BigNumber number{BN_bin2bn(bytes.data(), static_cast<int>(bytes.size()), nullptr)};
    Asn1Integer integer{BN_to_ASN1_INTEGER(number.get(), nullptr)};
    ensure(integer != nullptr, "BN_to_ASN1_INTEGER");
    return integer;
}

Result<Asn1Time> asn1_time(Time time) {
    Asn1Time converted{ASN1_TIME_set(nullptr, time.time_since_epoch().count())};
    if (!converted) {
        return bad_input("pki.date", "a certificate cannot hold the date {}: {}", to_iso(time), openssl::take_error());
    }
    return converted;
}

/// Null if the key cannot sign that way.
DigestContext begin_signing(const Signer& signer) {
    DigestContext context{EVP_MD_CTX_new()};
    EVP_PKEY_CTX* operation = nullptr;
    const bool pss = signer.scheme.encoding == SignatureScheme::Encoding::rsa_pss;
    if (EVP_DigestSignInit(context.get(), &operation, openssl::method(signer.scheme.hash.value()), nullptr,
                           signer.key.handle()) <= 0 ||
        (pss && (EVP_PKEY_CTX_set_rsa_padding(operation, RSA_PKCS1_PSS_PADDING) <= 0 ||
                 EVP_PKEY_CTX_set_rsa_pss_saltlen(operation, RSA_PSS_SALTLEN_DIGEST) <= 0))) {
        return nullptr;
    }
    return context;
}

Failure cannot_sign(const Signer& signer) {
    return bad_input("key.cannot-sign", "an {} key cannot sign this way: {}", signer.key.public_key().description(),
                     openssl::take_error());
}

/// The type is given outright, so that OpenSSL does not refuse the long names that real cards hold.
int string_type(const std::string& attribute) {
    return attribute == "C" || attribute == "serialNumber" ? V_ASN1_PRINTABLESTRING : V_ASN1_UTF8STRING;
}

Status fill_name(X509_NAME* name, const yaml::Node& attributes) {
    for (const yaml::Node::Entry& attribute : attributes.entries()) {
        for (const std::string& text : attribute.value.texts()) {
            const Bytes value = to_bytes(text);
            if (!value.empty() &&
                X509_NAME_add_entry_by_txt(name, attribute.key.c_str(), string_type(attribute.key), value.data(),
                                           static_cast<int>(value.size()), -1, 0) != 1) {
                return attribute.value.error("pki.subject",
                                             fmt::format("{}: {}", attribute.key, openssl::take_error()));
            }
        }
    }
    return {};
}

Status add_extensions(X509* certificate, X509* issuer, const yaml::Node& extensions) {
    // certificatePolicies insists on a configuration, though it reads nothing from it.
    const Owned<CONF, NCONF_free> configuration{NCONF_new(nullptr)};
    X509V3_CTX context{};
    X509V3_set_ctx(&context, issuer, certificate, nullptr, nullptr, 0);
    X509V3_set_nconf(&context, configuration.get());
    for (const yaml::Node::Entry& entry : extensions.entries()) {
        if (!entry.value) {
            continue;
        }
        const Extension extension{
            X509V3_EXT_nconf(configuration.get(), &context, entry.key.c_str(), entry.value.text().c_str())};
        if (!extension) {
            return entry.value.error("pki.extension", fmt::format("{}: {}", entry.key, openssl::take_error()));
        }
        ensure(X509_add_ext(certificate, extension.get(), -1) == 1, "X509_add_ext");
    }
    return {};
}

void add_crl_extensions(X509_CRL* crl, const CrlOrder& order) {
    if (const Bytes key_id = order.issuer.subject_key_id(); !key_id.empty()) {
        const Owned<AUTHORITY_KEYID, AUTHORITY_KEYID_free> authority{AUTHORITY_KEYID_new()};
        authority->keyid = ASN1_OCTET_STRING_new();
        ASN1_OCTET_STRING_set(authority->keyid, key_id.data(), static_cast<int>(key_id.size()));
        ensure(X509_CRL_add1_ext_i2d(crl, NID_authority_key_identifier, authority.get(), 0, 0) == 1, "CRL extension");
    }
    // RFC 5280 5.2.3: a later CRL has a higher number.
    const auto seconds = std::max<std::int64_t>(0, order.this_update.time_since_epoch().count());
    const Asn1Integer number = asn1_integer(to_big_endian(static_cast<std::uint64_t>(seconds), 8));
    ensure(X509_CRL_add1_ext_i2d(crl, NID_crl_number, number.get(), 0, 0) == 1, "CRL extension");
}

}  // namespace

Result<Certificate> make_certificate(const CertificateOrder& order, const Signer& signer) {
    Owned<X509, X509_free> certificate{X509_new()};
    X509* const self = certificate.get();
    X509* const issuer = order.issuer ? order.issuer->handle() : self;
    const Asn1Time not_before = TRY(asn1_time(order.not_before));
    const Asn1Time not_after = TRY(asn1_time(order.not_after));
    TRY(fill_name(X509_get_subject_name(self), order.subject));
    if (X509_set_issuer_name(self, X509_get_subject_name(issuer)) != 1) {
        return order.subject.error("pki.subject", openssl::take_error());
    }
    ensure(X509_set_version(self, X509_VERSION_3) == 1 &&
               X509_set_serialNumber(self, asn1_integer(order.serial).get()) == 1 &&
               X509_set1_notBefore(self, not_before.get()) == 1 && X509_set1_notAfter(self, not_after.get()) == 1 &&
               X509_set_pubkey(self, order.key.handle()) == 1,
           "X509_set");
    TRY(add_extensions(self, issuer, order.extensions));
    if (const DigestContext context = begin_signing(signer); !context || X509_sign_ctx(self, context.get()) <= 0) {
        return cannot_sign(signer);
    }
    return Certificate::adopt(certificate.release());
}

Result<std::string> make_crl(const CrlOrder& order, const Signer& signer) {
    const Owned<X509_CRL, X509_CRL_free> crl{X509_CRL_new()};
    const Asn1Time this_update = TRY(asn1_time(order.this_update));
    const Asn1Time next_update = TRY(asn1_time(order.next_update));
    ensure(X509_CRL_set_version(crl.get(), X509_CRL_VERSION_2) == 1 &&
               X509_CRL_set_issuer_name(crl.get(), X509_get_subject_name(order.issuer.handle())) == 1 &&
               X509_CRL_set1_lastUpdate(crl.get(), this_update.get()) == 1 &&
               X509_CRL_set1_nextUpdate(crl.get(), next_update.get()) == 1,
           "X509_CRL_set");
    for (const Bytes& serial : order.serials) {
        X509_REVOKED* entry = X509_REVOKED_new();
        ensure(X509_CRL_add0_revoked(crl.get(), entry) == 1 &&
                   X509_REVOKED_set_serialNumber(entry, asn1_integer(serial).get()) == 1 &&
                   X509_REVOKED_set_revocationDate(entry, this_update.get()) == 1,
               "X509_CRL_add0_revoked");
    }
    add_crl_extensions(crl.get(), order);
    X509_CRL_sort(crl.get());
    if (const DigestContext context = begin_signing(signer);
        !context || X509_CRL_sign_ctx(crl.get(), context.get()) <= 0) {
        return cannot_sign(signer);
    }
    const openssl::Bio out = openssl::writing_to_memory();
    ensure(PEM_write_bio_X509_CRL(out.get(), crl.get()) == 1, "PEM_write_bio_X509_CRL");
    return openssl::written_text(out);
}

}  // namespace cardrig::emulator
