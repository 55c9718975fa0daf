#pragma once

#include "common/crypto/key.h"
#include "common/tlv.h"

/// The few ASN.1 values that the issuer assembles itself.
namespace cardrig::emulator::der {

Bytes sequence(std::initializer_list<ByteView> members);
Bytes set(std::initializer_list<ByteView> members);
/// Below 128.
Bytes small_integer(Byte value);
Bytes octet_string(ByteView value);
Bytes bit_string(ByteView value);
/// Fails with `profile.oid`.
Result<Bytes> oid(const std::string& dotted);

/// Without parameters, as DA12 Tables 3 and 4 demand.
Bytes hash_algorithm(Hash hash);
/// RFC 4055 for RSA, RFC 5758 for ECDSA. The scheme must have a hash.
Bytes signature_algorithm(SignatureScheme scheme);

}  // namespace cardrig::emulator::der
