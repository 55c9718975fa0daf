#pragma once

#include <optional>

#include "common/yaml/node.h"
#include "emulator/card/card.h"

namespace cardrig::emulator {

/// Disturbs a card's exchanges as the profile's `wire` faults say. Matches are counted across resets.
class FaultyWire final : public Card {
public:
    FaultyWire(std::unique_ptr<Card> inner, const std::vector<yaml::Node>& faults);

    [[nodiscard]] Bytes atr() const override { return inner_->atr(); }
    void reset() override;
    Reply process(ByteView command) override;

private:
    struct Fault {
        Bytes prefix;
        Bytes file;
        std::size_t nth;
        bool onwards;
        std::chrono::milliseconds delay;
        std::optional<Bytes> answer;
        std::int64_t resize;
        Reply::Event event;
        std::size_t matches = 0;
    };

    void note_selection(ByteView command);
    /// The first fault that this command sets off, or null.
    const Fault* count_matches(ByteView command);

    std::unique_ptr<Card> inner_;
    std::vector<Fault> faults_;
    Bytes selected_;
};

}  // namespace cardrig::emulator
