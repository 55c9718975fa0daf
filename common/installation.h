#pragma once

#include <string_view>

#include "common/files.h"

namespace cardrig {

std::string_view version();

/// The build tree or install prefix that this code runs from: the nearest folder above it with share/cardrig.
const Path& installation_prefix();
/// Holds profiles/, fixtures/ and the suites.
Path data_directory();

}  // namespace cardrig
