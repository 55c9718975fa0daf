#include "emulator/issuer/evrd/issuer.h"

#include <openssl/core_names.h>

#include "common/crypto/openssl.h"
#include "common/evrd/files.h"
#include "emulator/issuer/der.h"
#include "emulator/issuer/evrd/registration.h"
#include "emulator/issuer/evrd/security_object.h"

namespace cardrig::emulator::evrd {
namespace {

namespace file = spec::evrd::file;
namespace oid = spec::evrd::oid;

/// DA12 App 1.2. Edition 3.0.0 spells a curve out instead of naming it.
Result<Bytes> public_key_info(Issuance& issuance) {
    const PrivateKey* key = issuance.image().key("chip");
    if (key == nullptr) {
        return issuance.settings().error("yaml.missing-key", "file 000D needs keys.chip, or raw content");
    }
    const openssl::Owned<EVP_PKEY, EVP_PKEY_free> copy{EVP_PKEY_dup(key->handle())};
    if (key->public_key().type() == KeyType::ec) {
        openssl::ensure(EVP_PKEY_set_utf8_string_param(copy.get(), OSSL_PKEY_PARAM_EC_ENCODING,
                                                       OSSL_PKEY_EC_ENCODING_EXPLICIT) == 1,
                        "EVP_PKEY_set_utf8_string_param");
    }
    return encode_tlv(spec::evrd::tag::public_key_info, PublicKey::sharing(copy.get()).der());
}

/// DA12 3.0.0 App 1.3.
Result<Bytes> security_infos(const yaml::Node& settings) {
    const yaml::Node& hash = settings["internal_authenticate"]["hash"];
    const std::map<std::string, const char*> algorithms{
        {"sha256", oid::ecdsa_plain_sha256}, {"sha384", oid::ecdsa_plain_sha384}, {"sha512", oid::ecdsa_plain_sha512}};
    const auto algorithm = algorithms.find(hash.text_or("sha256"));
    if (algorithm == algorithms.end()) {
        return hash.error("yaml.wrong-value", "EF.SecurityInfos can name sha256, sha384 or sha512");
    }
    const Bytes member = der::sequence(
        {der::oid(oid::active_authentication).value(), der::small_integer(1), der::oid(algorithm->second).value()});
    return encode_tlv(spec::evrd::tag::security_infos,
                      der::set({settings["security_infos"]["other_members"].hex(), member}));
}

ByteView without_padding(ByteView content) {
    Cursor cursor{content};
    ByteView data;
    while (!cursor.at_end() && cursor.rest().front() != 0 && read_tlv(cursor)) {
        data = content.first(content.size() - cursor.rest().size());
    }
    return data;
}

/// DA12 App 1.9 and 1.10.
Result<Bytes> signature_file(const yaml::Node& form, const Signer& signer, ByteView content) {
    Bytes signature =
        TRY(signer.key.sign(signer.scheme, form["covers"].text() == "data" ? without_padding(content) : content));
    if (form["form"].text() == "bare") {
        return signature;
    }
    return der::sequence({der::signature_algorithm(signer.scheme), der::bit_string(signature)});
}

/// Each data file Dxx1 has its certificate in Cxx1 and its signature in Exx1.
Status sign_data_file(Issuance& issuance, FileId data_file, const Credential& credential) {
    const auto certificate_id = static_cast<FileId>(data_file - 0x1000);
    const auto signature_id = static_cast<FileId>(data_file + 0x1000);
    TRY(issuance.derive(certificate_id, [&] { return credential.certificate.der(); }));
    return issuance.derive(signature_id, [&] {
        return signature_file(issuance.settings()["signatures"], credential.signer, issuance.content(data_file));
    });
}

}  // namespace

Status issue_files(Issuance& issuance) {
    const Credential credential = TRY(issuance.pki().credential(issuance.settings()["signatures"]["certificate"]));
    for (const FileId id : {file::registration_a, file::registration_b, file::registration_c}) {
        TRY(issuance.derive(id, [&] { return registration_file(issuance, id); }));
        TRY(sign_data_file(issuance, id, credential));
    }
    TRY(issuance.derive(file::aa, [&] { return public_key_info(issuance); }));
    TRY(issuance.derive(file::security_infos, [&] { return security_infos(issuance.settings()); }));
    return issuance.derive(file::sod, [&] { return document_security_object(issuance, credential); });
}

}  // namespace cardrig::emulator::evrd
