#pragma once

#include "common/yaml/shape.h"

namespace cardrig::emulator::sis {

std::vector<yaml::Key> profile_keys();

}  // namespace cardrig::emulator::sis
