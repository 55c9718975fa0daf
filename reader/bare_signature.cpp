#include "reader/bare_signature.h"

#include "common/tlv.h"

namespace cardrig::reader {
namespace {

using Encoding = SignatureScheme::Encoding;

std::size_t signature_size(const PublicKey& key, Encoding encoding, ByteView file) {
    if (encoding == Encoding::ecdsa_der) {
        const Result<Tlv> sequence = first_tlv(file);
        return sequence ? sequence->encoded.size() : 0;
    }
    return encoding == Encoding::ecdsa_plain ? 2 * key.size() : key.size();
}

}  // namespace

std::optional<SignatureScheme> verify_bare_signature(const PublicKey& key, ByteView message, ByteView file) {
    constexpr std::size_t p384_bits = 384;
    const bool is_ec = key.type() == KeyType::ec;
    // The likeliest first, since each try costs a public-key operation.
    const bool is_p384 = is_ec && key.bits() == p384_bits;
    const std::array hashes{is_p384 ? Hash::sha384 : Hash::sha256, is_p384 ? Hash::sha256 : Hash::sha384, Hash::sha1,
                            Hash::sha512, Hash::sha224};
    const auto encodings = is_ec ? std::array{Encoding::ecdsa_der, Encoding::ecdsa_plain}
                                 : std::array{Encoding::rsa_pkcs1, Encoding::rsa_pss};
    for (const Encoding encoding : encodings) {
        const std::size_t size = signature_size(key, encoding, file);
        if (size == 0 || size > file.size() || !without_trailing_zeros(file.subspan(size)).empty()) {
            continue;
        }
        for (const Hash hash : hashes) {
            if (key.verifies({encoding, hash}, message, file.first(size))) {
                return SignatureScheme{encoding, hash};
            }
        }
    }
    return std::nullopt;
}

std::string describe(SignatureScheme scheme) {
    constexpr std::array names{"RSA PKCS#1 v1.5", "RSA PSS", "raw RSA", "ECDSA", "plain ECDSA"};
    const std::string name = names.at(static_cast<std::size_t>(scheme.encoding));
    return scheme.hash ? name + " with " + name_of(*scheme.hash) : name;
}

}  // namespace cardrig::reader
