#pragma once

#include "emulator/issuer/belpic/personal_data.h"

namespace cardrig::emulator::belpic {

/// The five certificate files, and EF(CDF), which lists those that the card has.
Status issue_certificates(Issuance& issuance, const FieldValues& values);

}  // namespace cardrig::emulator::belpic
