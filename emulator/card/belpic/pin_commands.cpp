#include "emulator/card/belpic/handlers.h"

namespace cardrig::emulator::belpic {
namespace {

/// Null if the card has no such PIN.
Pin* find_pin(Chip& chip, Byte reference) {
    const auto found = chip.pins.find(reference);
    return found == chip.pins.end() ? nullptr : &found->second;
}

/// The PIN that CHANGE and RESET RETRY COUNTER act on, which only the holder's can be.
Pin* changeable_pin(Chip& chip, const CommandApdu& command) {
    return command.p2 == pin_reference::holder ? find_pin(chip, command.p2) : nullptr;
}

Outcome present(Chip& chip, Byte reference, ByteView block) {
    Outcome outcome = chip.pins.at(reference).check(block);
    if (outcome.condition != Condition::success) {
        chip.session.rights.drop_pins();
        return outcome;
    }
    chip.session.rights.grant_pin(reference);
    if (reference == (chip.version == Version::v1_8 ? pin_reference::holder : pin_reference::activation)) {
        chip.proof.clear_counter();
    }
    return outcome;
}

Outcome replace_pin(Pin& pin, ByteView block) {
    if (!Pin::is_well_formed(block)) {
        return Condition::wrong_data;
    }
    pin.change(block);
    pin.unblock();
    return Condition::success;
}

/// Applet 1.8 has no PUK.
Outcome unblock_by_role(const Chip& chip, Pin& pin, const CommandApdu& command) {
    if (!command.data.empty()) {
        return Condition::wrong_length;
    }
    if (!chip.session.rights.has_role(unblocking_role)) {
        return Condition::access_denied;
    }
    pin.unblock();
    return Condition::success;
}

}  // namespace

Outcome verify(Chip& chip, const CommandApdu& command) {
    if (command.p1 != 0x00) {
        return Condition::wrong_parameters;
    }
    const Pin* pin = find_pin(chip, command.p2);
    if (pin == nullptr || command.p2 == pin_reference::puk) {
        return Condition::reference_not_found;
    }
    // From applet 1.7 on, VERIFY without data only asks for the state.
    if (!command.data.empty() || chip.version == Version::v1_1) {
        return present(chip, command.p2, command.data);
    }
    if (command.p2 == pin_reference::holder && chip.session.rights.holder_verified()) {
        return Condition::success;
    }
    return pin->blocked() ? Condition::pin_blocked : Outcome::wrong_pin(pin->tries_left());
}

/// P1 = 00 takes the old and the new PIN. P1 = 01 takes the new one alone, directly after the administrator's PIN.
Outcome change_reference_data(Chip& chip, const CommandApdu& command) {
    const bool by_administrator = command.p1 == 0x01 && chip.pins.contains(pin_reference::reset);
    if (command.p1 != 0x00 && !by_administrator) {
        return Condition::wrong_parameters;
    }
    Pin* pin = changeable_pin(chip, command);
    if (pin == nullptr) {
        return Condition::reference_not_found;
    }
    if (command.data.size() != (by_administrator ? 1 : 2) * Pin::block_size) {
        return Condition::wrong_length;
    }
    if (by_administrator) {
        return chip.session.rights.just_verified(pin_reference::reset) ? replace_pin(*pin, command.data)
                                                                       : Condition::access_denied;
    }
    const Outcome old = present(chip, command.p2, slice(command.data, 0, Pin::block_size));
    return old.condition == Condition::success ? replace_pin(*pin, slice(command.data, Pin::block_size)) : old;
}

/// The PUK alone keeps the PIN. OpenSC sends a new PIN after it, as ISO 7816-4 has it.
Outcome reset_retry_counter(Chip& chip, const CommandApdu& command) {
    if (command.p1 != 0x00) {
        return Condition::wrong_parameters;
    }
    Pin* pin = changeable_pin(chip, command);
    if (pin == nullptr) {
        return Condition::reference_not_found;
    }
    if (!chip.pins.contains(pin_reference::puk)) {
        return unblock_by_role(chip, *pin, command);
    }
    const ByteView new_pin = slice(command.data, Pin::block_size);
    if (command.data.size() != Pin::block_size && new_pin.size() != Pin::block_size) {
        return Condition::wrong_length;
    }
    if (Outcome puk = present(chip, pin_reference::puk, slice(command.data, 0, Pin::block_size));
        puk.condition != Condition::success) {
        return puk;
    }
    if (!new_pin.empty()) {
        return replace_pin(*pin, new_pin);
    }
    pin->unblock();
    return Condition::success;
}

Outcome log_off(Chip& chip, const CommandApdu& command) {
    if (command.p1p2() != 0) {
        return Condition::wrong_parameters;
    }
    if (!command.data.empty() || command.le.value_or(0) != 0) {
        return Condition::wrong_length;
    }
    chip.session.rights = Rights{chip.version};
    // Only applet 1.1 is known to forget the chosen key too.
    if (chip.version == Version::v1_1) {
        chip.session.chosen.reset();
    }
    return Condition::success;
}

}  // namespace cardrig::emulator::belpic
