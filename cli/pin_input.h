#pragma once

#include <optional>
#include <string>

#include "common/result.h"

namespace cardrig::cli {

/// The first line of `file`, or else what the user types at a prompt that does not echo. Every error is bad input.
Result<std::string> obtain_pin(const std::optional<std::string>& file);

}  // namespace cardrig::cli
