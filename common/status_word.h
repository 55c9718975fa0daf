#pragma once

#include "common/bytes.h"

namespace cardrig {

/// SW1 SW2 (ISO 7816-4 5.1.3).
class StatusWord {
public:
    constexpr explicit StatusWord(std::uint16_t value) : value_(value) {}
    constexpr StatusWord(Byte sw1, Byte sw2) : value_(static_cast<std::uint16_t>(sw1 << 8U | sw2)) {}

    [[nodiscard]] constexpr std::uint16_t value() const { return value_; }
    [[nodiscard]] constexpr Byte sw1() const { return high_byte(value_); }
    [[nodiscard]] constexpr Byte sw2() const { return low_byte(value_); }
    [[nodiscard]] constexpr bool is_success() const { return value_ == 0x9000; }
    [[nodiscard]] std::string hex() const { return fmt::format("{:04X}", value_); }

    constexpr bool operator==(const StatusWord&) const = default;

private:
    std::uint16_t value_;
};

}  // namespace cardrig
