#pragma once

#include "common/belpic/fields.h"
#include "emulator/issuer/issuance.h"

namespace cardrig::emulator::belpic {

/// The encoded value of each field that the card has, by key.
using FieldValues = std::map<std::string_view, Bytes>;

/// What the profile states, and what follows from it. The photo and the basic key must be on the card already.
Result<FieldValues> personal_data(Issuance& issuance);
/// The identity or the address file, with a profile's `extra_tags` after the known ones.
Result<Bytes> encode_fields(std::span<const spec::belpic::Field> fields, const FieldValues& values,
                            const yaml::Node& extra_tags);

}  // namespace cardrig::emulator::belpic
