#pragma once

#include "reader/belpic/access.h"
#include "reader/family.h"

/// The two ways in which a Belgian card shows that it is no copy.
namespace cardrig::reader::belpic {

/// Adds the checks `basic-key.hash` and `chip`. The data must hold the identity already, whose tag 1A decides whether
/// the card owes this proof: the applet's version is not signed.
Status prove_basic_key(Transaction& transaction, const CardData& card, const ReadOptions& options, Findings& findings);

/// Format 2 of ISO 9564-1. Fails with the bad input `pin.malformed` unless it is 4 to 12 digits.
Result<Bytes> make_pin_block(std::string_view pin);

/// Adds the check `pin-test`. Sends the PIN once at most and never to a card that failed a check, and logs off after.
Status prove_authentication_key(Transaction& transaction, ByteView pin_block,
                                const std::optional<Certificate>& certificate, const ReadOptions& options,
                                Checks& checks);

/// Whether `expected` is the SHA-1 or SHA-2 hash of `content`; its length tells which.
bool has_hash(ByteView content, ByteView expected);

}  // namespace cardrig::reader::belpic
