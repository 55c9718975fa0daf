#pragma once

#include "common/random.h"
#include "emulator/card/card_image.h"

namespace cardrig::emulator {

/// The answer to Internal Authenticate, by the profile's scheme, with its counter and its `chip_answer` faults.
class ChipProof {
public:
    explicit ChipProof(const CardImage& image);

    /// Null if the chip has no key.
    [[nodiscard]] const PrivateKey* key() const { return key_; }
    [[nodiscard]] Hash hash() const { return hash_; }
    [[nodiscard]] bool exhausted() const { return counter_ >= counter_limit_; }
    void clear_counter() { counter_ = 0; }

    /// The signature, or `key_not_found`, `counter_exhausted` or `signature_failed`.
    Outcome prove(ByteView challenge, const RandomSource& random);

private:
    [[nodiscard]] Result<Bytes> sign(ByteView challenge, const RandomSource& random) const;
    [[nodiscard]] Result<Bytes> sign_iso9796(ByteView challenge, const RandomSource& random) const;
    [[nodiscard]] bool has_wanted_form(ByteView answer) const;

    const PrivateKey* key_;
    std::string scheme_;
    Hash hash_;
    std::string leading_zero_;
    std::string fault_;
    std::size_t counter_;
    std::size_t counter_limit_;
};

}  // namespace cardrig::emulator
