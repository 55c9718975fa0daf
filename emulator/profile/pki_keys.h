#pragma once

#include "common/yaml/shape.h"

namespace cardrig::emulator {

/// The `pki` section of a profile.
yaml::Shape pki_shape();

}  // namespace cardrig::emulator
