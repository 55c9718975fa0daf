#pragma once

#include "reader/family.h"

namespace cardrig::reader::belpic {

/// Adds what the PKCS#15 directory lists (Card Content 5 and 6) to the data, and the check `pkcs15`.
/// Nobody signs these files and no other check relies on them, so a fault in one is a warning.
Status read_directory(Transaction& transaction, Findings& findings);

}  // namespace cardrig::reader::belpic
