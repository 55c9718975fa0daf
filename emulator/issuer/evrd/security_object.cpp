#include "emulator/issuer/evrd/security_object.h"

#include <algorithm>

#include "common/crypto/openssl.h"
#include "common/evrd/files.h"
#include "emulator/issuer/der.h"

namespace cardrig::emulator::evrd {
namespace {

constexpr const char* signed_data_oid = "1.2.840.113549.1.7.2";
constexpr const char* content_type_oid = "1.2.840.113549.1.9.3";
constexpr const char* message_digest_oid = "1.2.840.113549.1.9.4";

bool lists(const yaml::Node& files, FileId id) {
    return std::ranges::any_of(files.items(), [id](const yaml::Node& item) { return file_id(item.hex()) == id; });
}

/// DA12 Table 4.
Bytes hash_list(const FileTree& files, const yaml::Node& options, Hash hash) {
    Bytes entries;
    const auto add = [&](FileId id, ByteView content) {
        append(entries,
               der::sequence({der::octet_string(to_big_endian(id, 2)), der::octet_string(digest(hash, content))}));
    };
    for (const auto& [id, each] : files) {
        if (id != spec::evrd::file::sod && !lists(options["omit"], id)) {
            add(id, each.content);
        }
        if (lists(options["repeat"], id)) {
            add(id, concat({each.content, each.content}));
        }
    }
    return der::sequence({der::small_integer(0), der::hash_algorithm(hash), der::sequence({entries})});
}

/// The version and the sid of a SignerInfo (RFC 5652 5.3).
Bytes signer_identity(const Certificate& certificate, const yaml::Node& options) {
    if (options["signer_id"].text() == "key-id") {
        return concat({der::small_integer(3), encode_tlv(0x80, certificate.subject_key_id())});
    }
    return concat({der::small_integer(1),
                   der::sequence({openssl::encode(i2d_X509_NAME, X509_get_issuer_name(certificate.handle())),
                                  openssl::encode(i2d_ASN1_INTEGER, X509_get0_serialNumber(certificate.handle()))})});
}

Result<Bytes> signer_info(const Credential& credential, const yaml::Node& options, ByteView type, ByteView content) {
    const auto& [key, scheme] = credential.signer;
    const Hash hash = scheme.hash.value();
    const Bytes attributes = concat({
        der::sequence({der::oid(content_type_oid).value(), der::set({type})}),
        der::sequence({der::oid(message_digest_oid).value(), der::set({der::octet_string(digest(hash, content))})}),
    });
    // RFC 5652 5.4: the attributes are signed as a SET, and stored as [0].
    const bool with_attributes = options["signed_attributes"].flag(true);
    const Bytes signature = TRY(key.sign(scheme, with_attributes ? der::set({attributes}) : to_bytes(content)));
    return der::sequence({signer_identity(credential.certificate, options), der::hash_algorithm(hash),
                          with_attributes ? encode_tlv(0xA0, attributes) : Bytes{}, der::signature_algorithm(scheme),
                          der::octet_string(signature)});
}

}  // namespace

Result<Bytes> document_security_object(Issuance& issuance, const Credential& credential) {
    const yaml::Node& options = issuance.settings()["security_object"];
    const Hash hash = credential.signer.scheme.hash.value();
    const Result<Bytes> type = der::oid(options["content_type"].text_or(spec::evrd::oid::security_object));
    if (!type) {
        return options["content_type"].error(type.error().reason, type.error().message);
    }
    const Bytes content = hash_list(issuance.image().files, options, hash);
    const Bytes signed_content = options["stale"].flag() ? hash_list({}, options, hash) : content;
    Bytes signers;
    for (std::size_t count = 0; count < options["signers"].number(1); ++count) {
        append(signers, TRY(signer_info(credential, options, *type, signed_content)));
    }
    const Bytes signed_data = der::sequence({
        der::small_integer(3),
        der::set({der::hash_algorithm(hash)}),
        der::sequence({*type, encode_tlv(0xA0, der::octet_string(content))}),
        encode_tlv(0xA0, credential.certificate.der()),
        der::set({signers}),
    });
    return der::sequence({der::oid(signed_data_oid).value(), encode_tlv(0xA0, signed_data)});
}

}  // namespace cardrig::emulator::evrd
