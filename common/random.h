#pragma once

#include <functional>
#include <optional>

#include "common/bytes.h"

namespace cardrig {

/// Gives `count` bytes for a challenge or a nonce.
using RandomSource = std::function<Bytes(std::size_t count)>;

/// OpenSSL's generator or, with a seed, a sequence that is the same on every machine and no secret.
RandomSource make_random_source(std::optional<std::uint64_t> seed = std::nullopt);

}  // namespace cardrig
