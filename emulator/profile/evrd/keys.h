#pragma once

#include "common/yaml/shape.h"

namespace cardrig::emulator::evrd {

std::vector<yaml::Key> profile_keys();

}  // namespace cardrig::emulator::evrd
