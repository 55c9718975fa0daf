#include "common/crypto/key.h"

#include <openssl/decoder.h>
#include <openssl/ec.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/rsa.h>

#include "common/crypto/openssl.h"

namespace cardrig {
namespace {

using Encoding = SignatureScheme::Encoding;
using EcdsaSignature = openssl::Owned<ECDSA_SIG, ECDSA_SIG_free>;
using OwnedKey = openssl::Owned<EVP_PKEY, EVP_PKEY_free>;

bool is_ecdsa(Encoding encoding) {
    return encoding == Encoding::ecdsa_der || encoding == Encoding::ecdsa_plain;
}

bool set_rsa_parameters(EVP_PKEY_CTX* context, SignatureScheme scheme) {
    if (scheme.encoding == Encoding::rsa_raw) {
        return EVP_PKEY_CTX_set_rsa_padding(context, RSA_NO_PADDING) > 0;
    }
    const bool pss = scheme.encoding == Encoding::rsa_pss;
    return EVP_PKEY_CTX_set_rsa_padding(context, pss ? RSA_PKCS1_PSS_PADDING : RSA_PKCS1_PADDING) > 0 &&
           (!scheme.hash || EVP_PKEY_CTX_set_signature_md(context, openssl::method(*scheme.hash)) > 0) &&
           (!pss || EVP_PKEY_CTX_set_rsa_pss_saltlen(context, RSA_PSS_SALTLEN_DIGEST) > 0);
}

/// Null if the key does not suit the scheme.
openssl::KeyContext begin_operation(const PublicKey& key, SignatureScheme scheme, int (*init)(EVP_PKEY_CTX*)) {
    openssl::KeyContext context{EVP_PKEY_CTX_new_from_pkey(nullptr, key.handle(), nullptr)};
    const bool ecdsa = is_ecdsa(scheme.encoding);
    if (!context || key.type() != (ecdsa ? KeyType::ec : KeyType::rsa) || init(context.get()) <= 0 ||
        (!ecdsa && !set_rsa_parameters(context.get(), scheme))) {
        return nullptr;
    }
    return context;
}

Bytes plain_from_der(ByteView der, std::size_t half) {
    const EcdsaSignature pair{openssl::decode(d2i_ECDSA_SIG, der)};
    openssl::ensure(pair != nullptr, "d2i_ECDSA_SIG");
    Bytes plain(2 * half);
    BN_bn2binpad(ECDSA_SIG_get0_r(pair.get()), plain.data(), static_cast<int>(half));
    BN_bn2binpad(ECDSA_SIG_get0_s(pair.get()), &plain[half], static_cast<int>(half));
    return plain;
}

Bytes der_from_plain(ByteView plain) {
    const auto number = [](ByteView bytes) { return BN_bin2bn(bytes.data(), static_cast<int>(bytes.size()), nullptr); };
    const std::size_t half = plain.size() / 2;
    const EcdsaSignature pair{ECDSA_SIG_new()};
    openssl::ensure(pair && ECDSA_SIG_set0(pair.get(), number(plain.first(half)), number(plain.last(half))) == 1,
                    "ECDSA_SIG_set0");
    return openssl::encode(i2d_ECDSA_SIG, pair.get());
}

int refuse_passphrase(char* /*buffer*/, int /*size*/, int /*writing*/, void* /*user*/) {
    return -1;
}

/// Null unless it is PKCS#8 in PEM. OpenSSL 3.0 sets up every decoder it has for a key, unless it is told the type.
EVP_PKEY* decode_pkcs8(ByteView pem) {
    const openssl::Owned<PKCS8_PRIV_KEY_INFO, PKCS8_PRIV_KEY_INFO_free> info{
        PEM_read_bio_PKCS8_PRIV_KEY_INFO(openssl::reading_from(pem).get(), nullptr, refuse_passphrase, nullptr)};
    const ASN1_OBJECT* algorithm = nullptr;
    if (!info || PKCS8_pkey_get0(&algorithm, nullptr, nullptr, nullptr, info.get()) != 1) {
        return nullptr;
    }
    EVP_PKEY* key = nullptr;
    const openssl::Owned<OSSL_DECODER_CTX, OSSL_DECODER_CTX_free> decoder{OSSL_DECODER_CTX_new_for_pkey(
        &key, "DER", "PrivateKeyInfo", OBJ_nid2ln(OBJ_obj2nid(algorithm)), EVP_PKEY_KEYPAIR, nullptr, nullptr)};
    const Bytes der = openssl::encode(i2d_PKCS8_PRIV_KEY_INFO, info.get());
    return decoder && OSSL_DECODER_from_bio(decoder.get(), openssl::reading_from(der).get()) == 1 ? key : nullptr;
}

}  // namespace

PublicKey::PublicKey(EVP_PKEY* owned) : key_(owned, EVP_PKEY_free) {}

Result<PublicKey> PublicKey::parse(ByteView der) {
    EVP_PKEY* key = openssl::decode(d2i_PUBKEY, der);
    if (key == nullptr) {
        return bad_data("key.malformed", "not a public key: {}", openssl::take_error());
    }
    return PublicKey{key};
}

PublicKey PublicKey::sharing(EVP_PKEY* key) {
    openssl::ensure(key != nullptr && EVP_PKEY_up_ref(key) == 1, "EVP_PKEY_up_ref");
    return PublicKey{key};
}

KeyType PublicKey::type() const {
    switch (EVP_PKEY_get_base_id(handle())) {
        case EVP_PKEY_RSA:
        case EVP_PKEY_RSA_PSS:
            return KeyType::rsa;
        case EVP_PKEY_EC:
            return KeyType::ec;
        default:
            return KeyType::other;
    }
}

std::size_t PublicKey::bits() const {
    return static_cast<std::size_t>(EVP_PKEY_get_bits(handle()));
}

std::string PublicKey::description() const {
    const char* name = EVP_PKEY_get0_type_name(handle());
    return fmt::format("{}-{}", name == nullptr ? "unknown" : name, bits());
}

Bytes PublicKey::der() const {
    return openssl::encode(i2d_PUBKEY, handle());
}

bool PublicKey::verifies(SignatureScheme scheme, ByteView message, ByteView signature) const {
    return verifies_digest(scheme, scheme.hash ? digest(*scheme.hash, message) : to_bytes(message), signature);
}

bool PublicKey::verifies_digest(SignatureScheme scheme, ByteView hashed, ByteView signature) const {
    const bool plain = scheme.encoding == Encoding::ecdsa_plain;
    if (signature.empty() || (plain && signature.size() != 2 * size())) {
        return false;
    }
    const Bytes encoded = plain ? der_from_plain(signature) : to_bytes(signature);
    const openssl::KeyContext context = begin_operation(*this, scheme, EVP_PKEY_verify_init);
    const bool valid =
        context && EVP_PKEY_verify(context.get(), encoded.data(), encoded.size(), hashed.data(), hashed.size()) == 1;
    ERR_clear_error();
    return valid;
}

std::optional<Bytes> PublicKey::recover(ByteView signature) const {
    const openssl::KeyContext context = begin_operation(*this, {Encoding::rsa_raw}, EVP_PKEY_verify_recover_init);
    Bytes message(size());
    std::size_t length = message.size();
    const bool opened =
        context && signature.size() == size() &&
        EVP_PKEY_verify_recover(context.get(), message.data(), &length, signature.data(), signature.size()) == 1;
    ERR_clear_error();
    return opened ? std::optional{message} : std::nullopt;
}

bool PublicKey::operator==(const PublicKey& other) const {
    const bool same = EVP_PKEY_eq(handle(), other.handle()) == 1;
    ERR_clear_error();
    return same;
}

PrivateKey PrivateKey::adopt(EVP_PKEY* owned) {
    const OwnedKey key{owned};
    return PrivateKey{PublicKey::sharing(key.get())};
}

Result<PrivateKey> PrivateKey::parse(ByteView content) {
    EVP_PKEY* key = decode_pkcs8(content);
    if (key == nullptr) {
        key = PEM_read_bio_PrivateKey(openssl::reading_from(content).get(), nullptr, refuse_passphrase, nullptr);
    }
    if (key == nullptr) {
        key = openssl::decode(d2i_AutoPrivateKey, content);
    }
    ERR_clear_error();
    if (key == nullptr) {
        return bad_input("key.malformed", "not an unencrypted private key in PEM or DER");
    }
    return adopt(key);
}

PrivateKey PrivateKey::generate_alike() const {
    if (pair_.type() == KeyType::rsa) {
        return adopt(EVP_PKEY_Q_keygen(nullptr, nullptr, "RSA", pair_.bits()));
    }
    const openssl::KeyContext context{EVP_PKEY_CTX_new_from_pkey(nullptr, handle(), nullptr)};
    EVP_PKEY* key = nullptr;
    openssl::ensure(context && EVP_PKEY_keygen_init(context.get()) > 0 && EVP_PKEY_keygen(context.get(), &key) > 0,
                    "EVP_PKEY_keygen");
    return adopt(key);
}

std::string PrivateKey::pem() const {
    const openssl::Bio out = openssl::writing_to_memory();
    openssl::ensure(PEM_write_bio_PrivateKey(out.get(), handle(), nullptr, nullptr, 0, nullptr, nullptr) == 1,
                    "PEM_write_bio_PrivateKey");
    return openssl::written_text(out);
}

Result<Bytes> PrivateKey::sign(SignatureScheme scheme, ByteView message) const {
    return sign_digest(scheme, scheme.hash ? digest(*scheme.hash, message) : to_bytes(message));
}

Result<Bytes> PrivateKey::sign_digest(SignatureScheme scheme, ByteView hashed) const {
    const openssl::KeyContext context = begin_operation(pair_, scheme, EVP_PKEY_sign_init);
    Bytes signature(static_cast<std::size_t>(EVP_PKEY_get_size(handle())));
    std::size_t length = signature.size();
    if (!context || EVP_PKEY_sign(context.get(), signature.data(), &length, hashed.data(), hashed.size()) <= 0) {
        return bad_input("key.cannot-sign", "an {} key cannot make this signature: {}", pair_.description(),
                         openssl::take_error());
    }
    signature.resize(length);
    return scheme.encoding == Encoding::ecdsa_plain ? plain_from_der(signature, pair_.size()) : signature;
}

}  // namespace cardrig
