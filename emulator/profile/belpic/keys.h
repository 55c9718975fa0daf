#pragma once

#include "common/yaml/shape.h"

namespace cardrig::emulator::belpic {

std::vector<yaml::Key> profile_keys();

}  // namespace cardrig::emulator::belpic
