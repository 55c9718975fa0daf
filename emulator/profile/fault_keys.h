#pragma once

#include "common/yaml/shape.h"

namespace cardrig::emulator {

/// One item of a profile's `faults`.
yaml::Shape fault_shape();

}  // namespace cardrig::emulator
