#pragma once

#include "reader/belpic/access.h"
#include "reader/family.h"

namespace cardrig::reader::belpic {

/// The files that the national register vouches for. One that is absent is empty.
struct SignedFiles {
    Bytes identity;
    Bytes identity_signature;
    Bytes address;
    Bytes address_signature;
    Bytes photo;
};

Result<SignedFiles> read_signed_files(Transaction& transaction);

/// Verifies and decodes all five, and judges the card's dates and numbers.
void check_signed_files(const SignedFiles& files, const std::optional<Certificate>& rrn, const CardData& card, Time now,
                        Findings& findings);

}  // namespace cardrig::reader::belpic
