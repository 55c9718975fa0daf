#pragma once

#include "common/random.h"
#include "common/trace.h"

namespace cardrig::reader {

/// Answers from a trace, and takes no command but the next one in it.
class ReplayChannel final : public CardChannel {
public:
    /// `source` names the trace in messages.
    ReplayChannel(Trace trace, std::string source) : trace_(std::move(trace)), source_(std::move(source)) {}

    [[nodiscard]] Bytes atr() const override { return trace_.atr; }
    /// Another command is the bad input `replay.diverged`, and one too many is `replay.ended`. A command without an
    /// answer is a reset if the trace goes on, and otherwise a mute card.
    Result<Bytes> transmit(ByteView command) override;
    Status reset() override { return {}; }

    /// Gives the challenge that the next command holds. Valid while this channel lives.
    RandomSource challenges();
    /// How many of the trace's commands have not been sent.
    [[nodiscard]] std::size_t remaining() const { return trace_.exchanges.size() - next_; }

private:
    Trace trace_;
    std::string source_;
    std::size_t next_ = 0;
};

}  // namespace cardrig::reader
