#pragma once

#include <openssl/types.h>

#include "common/bytes.h"

namespace cardrig::reader {

/// As in `2.23.136.1.1.5`. Empty for null.
std::string dotted(const ASN1_OBJECT* identifier);
/// The same for the identifier at the start of `der`. Empty if there is none.
std::string dotted(ByteView der);

}  // namespace cardrig::reader
