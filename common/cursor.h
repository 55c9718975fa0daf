#pragma once

#include <optional>

#include "common/bytes.h"

namespace cardrig {

/// Reads bytes from the front of a view. A read past the end gives nothing and consumes nothing.
class Cursor {
public:
    explicit Cursor(ByteView bytes) : rest_(bytes) {}

    [[nodiscard]] bool at_end() const { return rest_.empty(); }
    [[nodiscard]] ByteView rest() const { return rest_; }

    std::optional<ByteView> take(std::size_t count) {
        if (count > rest_.size()) {
            return std::nullopt;
        }
        const ByteView taken = rest_.first(count);
        rest_ = rest_.subspan(count);
        return taken;
    }

    std::optional<Byte> take_byte() {
        const auto taken = take(1);
        return taken ? std::optional{taken->front()} : std::nullopt;
    }

private:
    ByteView rest_;
};

}  // namespace cardrig
