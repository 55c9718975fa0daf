#pragma once

#include "emulator/issuer/issuer.h"

namespace cardrig::testing {

/// What on a card, or in its trust folder, is not as a signature or a signed hash says. Asks OpenSSL, and shares no
/// code with the reference reader.
///
/// Each is named once, in sorted order: a file by its identifier, or `signer`, `holder`, `link` or `crl`. A file that
/// is absent breaks nothing.
std::vector<std::string> broken_signatures(const emulator::IssuedCard& card);

}  // namespace cardrig::testing
