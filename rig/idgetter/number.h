#pragma once

#include "common/card_channel.h"

namespace cardrig::rig::idgetter {

/// The 11 digits on a Belgian eID or SIS card. Like the device, this checks no signature, expiry or check digits.
/// Fails with a communication error: one of `reader::identify`, or `idgetter.no-number`.
Result<std::string> read_national_number(CardChannel& channel);

}  // namespace cardrig::rig::idgetter
