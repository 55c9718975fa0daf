#pragma once

#include <optional>

#include "emulator/card/card_image.h"

namespace cardrig::emulator::belpic {

enum class Version { v1_1, v1_7, v1_8 };

namespace pin_reference {
constexpr Byte holder = 0x01;
constexpr Byte reset = 0x02;
constexpr Byte puk = 0x03;
constexpr Byte activation = 0x84;
}  // namespace pin_reference

/// What a session has been granted, and for how long (Card Content 3.1).
class Rights {
public:
    explicit Rights(Version version) : version_(version) {}

    void begin_command() { ++commands_since_pin_; }
    void grant_pin(Byte reference);
    void grant_role(std::optional<unsigned> role) { role_ = role; }
    void drop_pins();

    /// The holder's PIN, which lasts.
    [[nodiscard]] bool holder_verified() const { return holder_verified_; }
    /// Whether the command before this one verified that PIN.
    [[nodiscard]] bool just_verified(Byte reference) const;
    [[nodiscard]] bool satisfies(AccessRule rule) const;
    [[nodiscard]] bool has_role(unsigned role) const { return role_ == role; }

    /// Uses up a fresh PIN for one non-repudiation signature. False if there is none.
    bool spend_fresh_pin();

private:
    Version version_;
    bool holder_verified_ = false;
    bool holder_verified_before_ = false;
    std::optional<Byte> last_pin_;
    std::size_t commands_since_pin_ = 0;
    std::optional<unsigned> role_;
};

}  // namespace cardrig::emulator::belpic
