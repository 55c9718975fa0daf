#include "emulator/card/belpic/rights.h"

namespace cardrig::emulator::belpic {

void Rights::grant_pin(Byte reference) {
    last_pin_ = reference;
    commands_since_pin_ = 0;
    if (reference == pin_reference::holder) {
        holder_verified_before_ = std::exchange(holder_verified_, true);
    }
}

void Rights::drop_pins() {
    holder_verified_ = false;
    last_pin_.reset();
}

bool Rights::just_verified(Byte reference) const {
    return last_pin_ == reference && commands_since_pin_ == 1;
}

bool Rights::satisfies(AccessRule rule) const {
    switch (rule.kind) {
        case AccessRule::Kind::always:
            return true;
        case AccessRule::Kind::pin:
            return holder_verified_;
        case AccessRule::Kind::activation_pin:
            return just_verified(pin_reference::activation);
        case AccessRule::Kind::role:
            return has_role(rule.role);
        case AccessRule::Kind::never:
            break;
    }
    return false;
}

bool Rights::spend_fresh_pin() {
    // Applet 1.8 lets one command come between the PIN and the signature.
    const std::size_t reach = version_ == Version::v1_8 ? 2 : 1;
    if (last_pin_ != pin_reference::holder || commands_since_pin_ > reach) {
        return false;
    }
    last_pin_.reset();
    // From applet 1.7 on, a PIN that served this key serves no other.
    if (version_ != Version::v1_1) {
        holder_verified_ = holder_verified_before_;
    }
    return true;
}

}  // namespace cardrig::emulator::belpic
