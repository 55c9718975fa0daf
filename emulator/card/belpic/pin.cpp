#include "emulator/card/belpic/pin.h"

#include <algorithm>

namespace cardrig::emulator::belpic {
namespace {

std::string block_in_hex(std::string_view digits) {
    return fmt::format("2{:X}{:F<14}", digits.size(), digits);
}

}  // namespace

Pin::Pin(const yaml::Node& settings)
    : block_(parse_hex(block_in_hex(settings["value"].text())).value()),
      tries_(settings["tries"].number()),
      tries_left_(std::min(tries_, settings["tries_left"].number(tries_))) {}

bool Pin::is_well_formed(ByteView block) {
    if (block.size() != block_size) {
        return false;
    }
    const std::string written = to_hex(block);
    const std::string digits = written.substr(2, written.find_first_not_of("0123456789", 2) - 2);
    return digits.size() >= 4 && digits.size() <= 12 && written == block_in_hex(digits);
}

Outcome Pin::check(ByteView block) {
    if (blocked()) {
        return Condition::pin_blocked;
    }
    if (equal(block, block_)) {
        unblock();
        return Condition::success;
    }
    --tries_left_;
    return blocked() ? Condition::pin_blocked : Outcome::wrong_pin(tries_left_);
}

}  // namespace cardrig::emulator::belpic
