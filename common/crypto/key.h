#pragma once

#include <memory>
#include <optional>

#include <openssl/types.h>

#include "common/bytes.h"
#include "common/crypto/hash.h"

namespace cardrig {

enum class KeyType { rsa, ec, other };

struct SignatureScheme {
    enum class Encoding {
        rsa_pkcs1,    ///< With a hash, its DigestInfo is added; without, the input is only padded.
        rsa_pss,      ///< MGF1 with the same hash, and a salt as long as the hash.
        rsa_raw,      ///< The bare RSA operation, on an input as long as the modulus.
        ecdsa_der,    ///< SEQUENCE { r, s }
        ecdsa_plain,  ///< r and s, each as long as the group order (BSI TR-03111).
    };

    Encoding encoding;
    std::optional<Hash> hash;
};

/// Copies share one immutable OpenSSL key.
class PublicKey {
public:
    /// From a SubjectPublicKeyInfo; whatever follows it is ignored. Fails with `key.malformed`.
    static Result<PublicKey> parse(ByteView der);
    /// Takes a reference of its own.
    static PublicKey sharing(EVP_PKEY* key);

    [[nodiscard]] KeyType type() const;
    /// Of the modulus or the group order.
    [[nodiscard]] std::size_t bits() const;
    [[nodiscard]] std::size_t size() const { return (bits() + 7) / 8; }
    /// As in `RSA-2048` or `EC-384`.
    [[nodiscard]] std::string description() const;
    /// The SubjectPublicKeyInfo.
    [[nodiscard]] Bytes der() const;

    /// Hashes `message` first, if the scheme has a hash.
    [[nodiscard]] bool verifies(SignatureScheme scheme, ByteView message, ByteView signature) const;
    [[nodiscard]] bool verifies_digest(SignatureScheme scheme, ByteView hashed, ByteView signature) const;
    /// The bare RSA public operation. Nothing if the signature is not a number of the modulus's size and below it.
    [[nodiscard]] std::optional<Bytes> recover(ByteView signature) const;

    [[nodiscard]] EVP_PKEY* handle() const { return key_.get(); }
    bool operator==(const PublicKey& other) const;

private:
    explicit PublicKey(EVP_PKEY* owned);

    std::shared_ptr<EVP_PKEY> key_;
};

class PrivateKey {
public:
    /// From unencrypted PEM or DER. Fails with `key.malformed`.
    static Result<PrivateKey> parse(ByteView content);
    /// A new key of the same size or curve.
    [[nodiscard]] PrivateKey generate_alike() const;

    [[nodiscard]] const PublicKey& public_key() const { return pair_; }
    /// PKCS#8.
    [[nodiscard]] std::string pem() const;

    /// Hashes `message` first, if the scheme has a hash. Fails with `key.cannot-sign` if key or input does not fit.
    [[nodiscard]] Result<Bytes> sign(SignatureScheme scheme, ByteView message) const;
    [[nodiscard]] Result<Bytes> sign_digest(SignatureScheme scheme, ByteView hashed) const;

    [[nodiscard]] EVP_PKEY* handle() const { return pair_.handle(); }

private:
    explicit PrivateKey(PublicKey pair) : pair_(std::move(pair)) {}
    static PrivateKey adopt(EVP_PKEY* owned);

    PublicKey pair_;
};

}  // namespace cardrig
