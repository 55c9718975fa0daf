#include "emulator/card/chip_proof.h"

#include <algorithm>

#include "emulator/profile/faults.h"

namespace cardrig::emulator {
namespace {

/// One signature in 256 has a given zero byte, so this many tries never all miss.
constexpr std::size_t max_signing_tries = 20'000;

/// ISO/IEC 10118-3.
Byte hash_identifier(Hash hash) {
    switch (hash) {
        case Hash::sha1:
            return 0x33;
        case Hash::sha512:
            return 0x35;
        case Hash::sha384:
            return 0x36;
        case Hash::sha224:
            return 0x38;
        default:
            return 0x34;
    }
}

}  // namespace

ChipProof::ChipProof(const CardImage& image) : key_(image.key("chip")) {
    const yaml::Node& settings = image.settings["internal_authenticate"];
    scheme_ = settings["scheme"].text();
    hash_ = hash_named(settings["hash"].text()).value_or(Hash::sha256);
    leading_zero_ = settings["leading_zero"].text();
    counter_ = settings["counter"].number();
    counter_limit_ = settings["counter_limit"].number(SIZE_MAX);
    for (const yaml::Node& fault : faults_of_kind(image.settings, "chip_answer")) {
        fault_ = fault.text();
    }
}

Outcome ChipProof::prove(ByteView challenge, const RandomSource& random) {
    if (key_ == nullptr) {
        return Condition::key_not_found;
    }
    if (exhausted()) {
        return Condition::counter_exhausted;
    }
    const Bytes earlier_challenge(challenge.size(), 0x5A);
    const ByteView signed_challenge = fault_ == "replayed" ? earlier_challenge : challenge;
    Result<Bytes> answer = sign(signed_challenge, random);
    for (std::size_t tries = 1; answer && !has_wanted_form(*answer) && tries < max_signing_tries; ++tries) {
        answer = sign(signed_challenge, random);
    }
    if (!answer || fault_ == "fails") {
        return Condition::signature_failed;
    }
    if (fault_ == "short") {
        answer->pop_back();
    } else if (fault_ == "zeros") {
        std::ranges::fill(*answer, 0);
    }
    ++counter_;
    return {*answer};
}

Result<Bytes> ChipProof::sign(ByteView challenge, const RandomSource& random) const {
    using Encoding = SignatureScheme::Encoding;
    if (scheme_ == "iso9796-2") {
        return sign_iso9796(challenge, random);
    }
    Bytes hashed = scheme_ == "ecdsa-plain" ? digest(hash_, challenge) : to_bytes(challenge);
    if (fault_ == "wrong-hash") {
        hashed.front() ^= 0x01U;
    }
    return key_->sign_digest({scheme_ == "pkcs1-digest" ? Encoding::rsa_pkcs1 : Encoding::ecdsa_plain, hash_}, hashed);
}

/// DA12 4.2 step 3g: 6A, M1, the hash of M1 and the challenge, and a trailer that names the hash.
/// The result is the plain RSA value, not min(s, n - s).
Result<Bytes> ChipProof::sign_iso9796(ByteView challenge, const RandomSource& random) const {
    const Bytes header{fault_ == "wrong-header" ? Byte{0x4A} : Byte{0x6A}};
    const Bytes trailer{hash_identifier(hash_), fault_ == "wrong-trailer" ? Byte{0xBC} : Byte{0xCC}};
    const std::size_t overhead = header.size() + digest_size(hash_) + trailer.size();
    const std::size_t size = key_->public_key().size();
    const Bytes nonce = random(size - std::min(size, overhead));
    Bytes hashed = digest(hash_, concat({nonce, challenge}));
    if (fault_ == "wrong-hash") {
        hashed.front() ^= 0x01U;
    }
    return key_->sign({SignatureScheme::Encoding::rsa_raw}, concat({header, nonce, hashed, trailer}));
}

bool ChipProof::has_wanted_form(ByteView answer) const {
    // PKCS#1 v1.5 has no randomness, so another try would give the same answer.
    return leading_zero_.empty() || scheme_ == "pkcs1-digest" ||
           answer[leading_zero_ == "first-half" ? 0 : answer.size() / 2] == 0;
}

}  // namespace cardrig::emulator
