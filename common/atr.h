#pragma once

#include <optional>

#include "common/bytes.h"

namespace cardrig {

enum class Protocol { t0, t1 };

/// What an answer to reset says (ISO 7816-3 8.2).
struct Atr {
    static constexpr std::size_t max_size = 33;

    bool direct_convention = true;
    std::vector<Protocol> protocols;  ///< The default one first. Empty if the card offers neither.
    std::optional<Byte> ifsc;         ///< The first TA for T=1.
    Bytes historical_bytes;

    /// Fails with `atr.malformed`, or `atr.check-byte` where TCK is wrong.
    static Result<Atr> parse(ByteView bytes);
    [[nodiscard]] bool offers(Protocol protocol) const;
};

}  // namespace cardrig
