#pragma once

#include "common/yaml/node.h"
#include "emulator/card/condition.h"

namespace cardrig::emulator::belpic {

/// A PIN or PUK with its retry counter.
class Pin {
public:
    static constexpr std::size_t block_size = 8;

    /// From a profile's `value`, `tries` and `tries_left`.
    explicit Pin(const yaml::Node& settings);

    /// Format 2 of ISO 9564-1: 2, the number of digits (4 to 12), the digits, and F to the end.
    static bool is_well_formed(ByteView block);

    [[nodiscard]] std::size_t tries_left() const { return tries_left_; }
    [[nodiscard]] bool blocked() const { return tries_left_ == 0; }

    /// `success`, `wrong_pin` or `pin_blocked`. The last wrong try already answers as blocked.
    Outcome check(ByteView block);
    void change(ByteView block) { block_ = to_bytes(block); }
    void unblock() { tries_left_ = tries_; }

private:
    Bytes block_;
    std::size_t tries_;
    std::size_t tries_left_;
};

}  // namespace cardrig::emulator::belpic
