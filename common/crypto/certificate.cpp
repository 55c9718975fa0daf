#include "common/crypto/certificate.h"

#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/x509v3.h>

#include "common/crypto/openssl.h"

namespace cardrig {
namespace {

std::string name_text(const X509_NAME* name) {
    const openssl::Bio out = openssl::writing_to_memory();
    X509_NAME_print_ex(out.get(), name, 0, XN_FLAG_SEP_CPLUS_SPC | ASN1_STRFLGS_UTF8_CONVERT);
    return openssl::written_text(out);
}

}  // namespace

Certificate::Certificate(X509* owned) : certificate_(owned, X509_free) {}

Result<Certificate> Certificate::parse(ByteView der) {
    return adopt(openssl::decode(d2i_X509, der));
}

Result<Certificate> Certificate::adopt(X509* owned) {
    Certificate certificate{owned};
    if (owned == nullptr || X509_get0_pubkey(owned) == nullptr) {
        return bad_data("certificate.malformed", "not an X.509 certificate: {}", openssl::take_error());
    }
    return certificate;
}

Bytes Certificate::der() const {
    return openssl::encode(i2d_X509, handle());
}

std::string Certificate::pem() const {
    const openssl::Bio out = openssl::writing_to_memory();
    openssl::ensure(PEM_write_bio_X509(out.get(), handle()) == 1, "PEM_write_bio_X509");
    return openssl::written_text(out);
}

std::string Certificate::subject() const {
    return name_text(X509_get_subject_name(handle()));
}

std::string Certificate::issuer() const {
    return name_text(X509_get_issuer_name(handle()));
}

std::string Certificate::subject_attribute(const char* name) const {
    const X509_NAME* subject = X509_get_subject_name(handle());
    const int index = X509_NAME_get_index_by_NID(subject, OBJ_txt2nid(name), -1);
    if (index < 0) {
        return "";
    }
    const openssl::Bio out = openssl::writing_to_memory();
    ASN1_STRING_print_ex(out.get(), X509_NAME_ENTRY_get_data(X509_NAME_get_entry(subject, index)),
                         ASN1_STRFLGS_UTF8_CONVERT);
    return openssl::written_text(out);
}

Bytes Certificate::serial_number() const {
    return to_bytes(openssl::view_of(X509_get0_serialNumber(handle())));
}

Time Certificate::not_before() const {
    return openssl::time_of(X509_get0_notBefore(handle()));
}

Time Certificate::not_after() const {
    return openssl::time_of(X509_get0_notAfter(handle()));
}

PublicKey Certificate::public_key() const {
    return PublicKey::sharing(X509_get0_pubkey(handle()));
}

Bytes Certificate::subject_key_id() const {
    return to_bytes(openssl::view_of(X509_get0_subject_key_id(handle())));
}

Bytes Certificate::authority_key_id() const {
    return to_bytes(openssl::view_of(X509_get0_authority_key_id(handle())));
}

bool Certificate::is_signed_by(const PublicKey& key) const {
    const bool valid = X509_verify(handle(), key.handle()) == 1;
    ERR_clear_error();
    return valid;
}

}  // namespace cardrig
