#include "emulator/issuer/der.h"

#include <openssl/objects.h>

#include "common/crypto/openssl.h"

namespace cardrig::emulator::der {
namespace {

Bytes known_oid(int nid) {
    return openssl::encode(i2d_ASN1_OBJECT, OBJ_nid2obj(nid));
}

int nid_of(Hash hash) {
    return EVP_MD_get_type(openssl::method(hash));
}

Bytes null() {
    return {0x05, 0x00};
}

/// RFC 4055 3.1.
Bytes pss_algorithm(Hash hash) {
    if (hash == Hash::sha1) {
        // DER leaves out what has its default value.
        return sequence({known_oid(NID_rsassaPss), sequence({})});
    }
    const Bytes hash_identifier = sequence({known_oid(nid_of(hash)), null()});
    return sequence(
        {known_oid(NID_rsassaPss), sequence({encode_tlv(0xA0, hash_identifier),
                                             encode_tlv(0xA1, sequence({known_oid(NID_mgf1), hash_identifier})),
                                             encode_tlv(0xA2, small_integer(low_byte(digest_size(hash))))})});
}

}  // namespace

Bytes sequence(std::initializer_list<ByteView> members) {
    return encode_tlv(0x30, members);
}

Bytes set(std::initializer_list<ByteView> members) {
    return encode_tlv(0x31, members);
}

Bytes small_integer(Byte value) {
    return {0x02, 0x01, value};
}

Bytes octet_string(ByteView value) {
    return encode_tlv(0x04, value);
}

Bytes bit_string(ByteView value) {
    const Bytes no_unused_bits{0x00};
    return encode_tlv(0x03, concat({no_unused_bits, value}));
}

Result<Bytes> oid(const std::string& dotted) {
    const openssl::Owned<ASN1_OBJECT, ASN1_OBJECT_free> object{OBJ_txt2obj(dotted.c_str(), 1)};
    if (!object) {
        return bad_input("profile.oid", "'{}' is not an object identifier: {}", dotted, openssl::take_error());
    }
    return openssl::encode(i2d_ASN1_OBJECT, object.get());
}

Bytes hash_algorithm(Hash hash) {
    return sequence({known_oid(nid_of(hash))});
}

Bytes signature_algorithm(SignatureScheme scheme) {
    const Hash hash = scheme.hash.value();
    if (scheme.encoding == SignatureScheme::Encoding::rsa_pss) {
        return pss_algorithm(hash);
    }
    const bool rsa = scheme.encoding == SignatureScheme::Encoding::rsa_pkcs1;
    int nid = NID_undef;
    openssl::ensure(OBJ_find_sigid_by_algs(&nid, nid_of(hash), rsa ? NID_rsaEncryption : NID_X9_62_id_ecPublicKey) == 1,
                    "OBJ_find_sigid_by_algs");
    return sequence({known_oid(nid), rsa ? null() : Bytes{}});
}

}  // namespace cardrig::emulator::der
