#pragma once

#include "common/result.h"

namespace cardrig::emulator {
class Issuance;
}

namespace cardrig::emulator::belpic {

/// The files of Card Content 4.3 that depend on the holder or the PKI.
Status issue_files(Issuance& issuance);

}  // namespace cardrig::emulator::belpic
