#include "reader/replay.h"

#include "common/apdu.h"

namespace cardrig::reader {

Result<Bytes> ReplayChannel::transmit(ByteView command) {
    // A trace holds no PIN, so commands are compared as a trace shows them.
    const std::string sent = masked_command(command, Masking::secrets);
    if (remaining() == 0) {
        return bad_input("replay.ended", "{}: the trace ends where the reader sends {}", source_, sent);
    }
    const Exchange& recorded = trace_.exchanges[next_];
    if (const std::string due = masked_command(recorded.command, Masking::secrets); due != sent) {
        return bad_input("replay.diverged",
                         "{}:{}: the trace has {} where the reader sends {}; replay a trace of 'cardrig read', with "
                         "the --procedure that it was made with",
                         source_, recorded.line, due, sent);
    }
    ++next_;
    if (recorded.response.empty()) {
        return communication_failure(remaining() > 0 ? wire::card_reset : wire::card_mute,
                                     "{}:{}: the card did not answer", source_, recorded.line);
    }
    return recorded.response;
}

RandomSource ReplayChannel::challenges() {
    return [this](std::size_t count) {
        if (remaining() > 0) {
            const auto command = CommandApdu::parse(trace_.exchanges[next_].command);
            if (command && command->data.size() >= count) {
                return to_bytes(ByteView{command->data}.last(count));
            }
        }
        return Bytes(count);
    };
}

}  // namespace cardrig::reader
