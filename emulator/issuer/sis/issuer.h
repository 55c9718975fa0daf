#pragma once

#include "emulator/issuer/issuance.h"

namespace cardrig::emulator::sis {

/// Fails where a value does not fit its field, or the files do not fit the memory.
Status issue_files(Issuance& issuance);

}  // namespace cardrig::emulator::sis
