#pragma once

#include "reader/family.h"

namespace cardrig::reader::sis {

/// The version is the dialect of the card reader, `ccid` or `acr38`.
Family family();

/// After `open`. As the card holds it, so not always digits. Reads only the directory and the identity file.
Result<std::string> read_national_number(Transaction& transaction);

}  // namespace cardrig::reader::sis
