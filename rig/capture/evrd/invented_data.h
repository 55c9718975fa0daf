#pragma once

#include "rig/capture/inventor.h"

namespace cardrig::rig::evrd {

/// A data file with the same tags, order, lengths and padding, and every value invented but those that all cards of a
/// country share. What cannot be parsed is overwritten.
Bytes with_invented_values(ByteView file, Inventor& inventor);

}  // namespace cardrig::rig::evrd
