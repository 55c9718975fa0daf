#pragma once

#include <optional>

#include "common/crypto/key.h"

namespace cardrig::reader {

/// For a file that holds a signature, perhaps zero padding, and no word of the algorithm. Tries the encodings that
/// suit the key with SHA-1 and SHA-2, and gives the scheme that verifies.
std::optional<SignatureScheme> verify_bare_signature(const PublicKey& key, ByteView message, ByteView file);

/// As in `RSA PKCS#1 v1.5 with sha256`.
std::string describe(SignatureScheme scheme);

}  // namespace cardrig::reader
