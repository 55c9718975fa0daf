#pragma once

#include "common/crypto/key.h"

/// The mathematics of DA12 4.2 step 3, and of its ECDSA form in edition 3.0.0.
namespace cardrig::reader::evrd {

constexpr std::size_t challenge_size = 8;

/// From EF.AA. Fails with `aa.malformed`.
Result<PublicKey> parse_chip_key(ByteView file);
/// The hash that EF.SecurityInfos names for ECDSA; members of other protocols are skipped.
/// Fails with `security-infos.malformed`.
Result<Hash> parse_security_infos(ByteView file);

/// ISO 9796-2 scheme 1, with trailer option 2. Fails with `chip.wrong-length`, `chip.bad-header`, `chip.bad-trailer`,
/// `chip.wrong-hash`, or `chip.bad-signature` if the key opens it to nothing like such a message.
Status check_rsa_answer(const PublicKey& key, ByteView challenge, ByteView answer);
/// Plain r and s. Fails with `chip.wrong-length` or `chip.bad-signature`.
Status check_ecdsa_answer(const PublicKey& key, Hash hash, ByteView challenge, ByteView answer);

}  // namespace cardrig::reader::evrd
