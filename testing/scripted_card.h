#pragma once

#include "emulator/card/card.h"

namespace cardrig::testing {

/// A T=1 card for testing transports. Its command `00 EE event minutes` acts out that Reply::Event after that delay.
/// Every answer is the number of commands since the last reset, and 9000.
class ScriptedCard final : public emulator::Card {
public:
    explicit ScriptedCard(Byte mark = 0) : mark_(mark) {}

    static Bytes command(emulator::Reply::Event event, Byte minutes = 0) {
        return {0x00, 0xEE, static_cast<Byte>(event), minutes};
    }

    /// Its one historical byte is the mark.
    [[nodiscard]] Bytes atr() const override { return {0x3B, 0x81, 0x01, mark_, static_cast<Byte>(0x80U ^ mark_)}; }
    void reset() override { commands_ = 0; }

    emulator::Reply process(ByteView apdu) override {
        emulator::Reply reply{{++commands_, 0x90, 0x00}};
        if (apdu.size() == 4 && apdu[1] == 0xEE) {
            reply.event = static_cast<emulator::Reply::Event>(apdu[2] % 4);
            reply.delay = std::chrono::minutes{apdu[3]};
        }
        return reply;
    }

private:
    Byte mark_;
    Byte commands_ = 0;
};

}  // namespace cardrig::testing
