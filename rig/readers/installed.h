#pragma once

#include "common/files.h"

namespace cardrig::rig {

/// On the PATH or in an sbin folder. Fails with `vpcd.no-pcscd`.
Result<Path> find_pcscd();
/// Among pcscd's serial drivers. Fails with `vpcd.no-driver`.
Result<Path> find_vpcd_driver();

}  // namespace cardrig::rig
