#pragma once

#include "reader/family.h"

namespace cardrig::reader::evrd {

/// Vehicle registration cards, Dutch and foreign.
Family family();

}  // namespace cardrig::reader::evrd
