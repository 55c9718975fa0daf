#pragma once

#include "common/result.h"

namespace cardrig::emulator {
class Issuance;
}

namespace cardrig::emulator::evrd {

/// The files of DA12 App 1.
Status issue_files(Issuance& issuance);

}  // namespace cardrig::emulator::evrd
