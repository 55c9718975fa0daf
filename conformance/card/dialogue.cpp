#include "conformance/card/dialogue.h"

#include <algorithm>
#include <thread>

namespace cardrig::conformance {
namespace {

constexpr Byte sw1_more_data = 0x61;
constexpr Byte sw1_exact_length = 0x6C;
constexpr std::size_t max_sequence_depth = 16;

bool is_authentication(ByteView command) {
    return command.size() > 1 && command[1] == ins::internal_authenticate;
}

std::string clipped_hex(const std::string& hex) {
    constexpr std::size_t max_size = 64;
    return hex.size() > max_size ? hex.substr(0, max_size) + "..." : hex;
}

/// Says what a complaint about the card refers to. Other errors pass unchanged.
Status about(std::string_view subject, Status status) {
    if (!status && status.error().kind == ErrorKind::bad_data) {
        status.error().message = fmt::format("{}: {}", subject, status.error().message);
    }
    return status;
}

}  // namespace

Status CardGuard::admit(ByteView command) {
    if (!protects()) {
        return {};
    }
    if (command.size() < 2 || std::ranges::count(suite_->harmless, command[1]) == 0) {
        if (!destructive_) {
            return bad_data("guard.refused", "needs --destructive, since it presents a PIN or tries to write");
        }
        disturbed_ = true;
    }
    if (is_authentication(command) && authentications_ >= suite_->max_authentications) {
        return bad_data("guard.refused", "the card has counted {} INTERNAL AUTHENTICATEs, the most that a run asks for",
                        authentications_);
    }
    return {};
}

void CardGuard::note(ByteView command, StatusWord status) {
    if (is_authentication(command) && (status.is_success() || status.sw1() == sw1_more_data)) {
        ++authentications_;
    }
}

Result<Bytes> Dialogue::read_to_end() {
    Bytes content;
    while (content.size() <= reader::apdu::max_offset) {
        CommandApdu command = reader::apdu::read_binary(content.size());
        ResponseApdu answer = TRY(send(command.encode()));
        if (answer.status.sw1() == sw1_exact_length) {
            command.le = answer.status.sw2();
            answer = TRY(send(command.encode()));
        }
        append(content, answer.data);
        const bool at_end = answer.status == StatusWord{0x6282} || answer.status == StatusWord{0x6B00};
        if (content.empty() && !at_end && !answer.status.is_success()) {
            return bad_data("card.mismatch", "READ BINARY is answered {}", answer.status.hex());
        }
        if (answer.data.empty() || !answer.status.is_success()) {
            break;
        }
    }
    return content;
}

Status Dialogue::run(const CardSteps& steps, std::size_t depth) {
    for (const CardStep& step : steps) {
        Status status = run_step(step, depth);
        // A malformed PIN is the one bad input that does not come from the suite's file.
        if (!status && status.error().kind == ErrorKind::bad_input && status.error().reason != "pin.malformed" &&
            step.kind != CardStep::Kind::sequence) {
            status.error().message = fmt::format("{}: {}", step.where, status.error().message);
        }
        TRY(status);
    }
    return {};
}

Status Dialogue::run_sequence(const std::string& name, std::size_t depth) {
    const auto found = version_.sequences.find(name);
    if (found == version_.sequences.end()) {
        return bad_input("suite.unknown-name", "the suite has no sequence '{}'", name);
    }
    if (depth > max_sequence_depth) {
        return bad_input("suite.too-deep", "{}: sequences nest deeper than {}", found->second.front().where,
                         max_sequence_depth);
    }
    return run(found->second, depth + 1);
}

Status Dialogue::run_step(const CardStep& step, std::size_t depth) {
    switch (step.kind) {
        case CardStep::Kind::exchange:
            return exchange(step, TRY(scope_.evaluate(step.subject)));
        case CardStep::Kind::parts:
            return exchange_in_parts(step, TRY(scope_.evaluate(step.subject)));
        case CardStep::Kind::match:
            return about(step.subject.source, compare(step));
        case CardStep::Kind::rule:
            return about(step.subject.source, scope_.evaluate(step.subject).map([](const Bytes&) {}));
        case CardStep::Kind::sequence:
            return run_sequence(step.sequence, depth);
        case CardStep::Kind::reset:
            break;
    }
    return card_.reset();
}

Status Dialogue::exchange_in_parts(const CardStep& step, ByteView header_and_data) {
    constexpr std::size_t header_size = 4;
    constexpr Byte more_parts_follow = 0x10;  // ISO 7816-4 5.1.1.1
    for (std::size_t offset = header_size; offset < header_and_data.size(); offset += CommandApdu::max_data) {
        const ByteView part = slice(header_and_data, offset, CommandApdu::max_data);
        Bytes command = concat({header_and_data.first(header_size), Bytes{low_byte(part.size())}, part});
        if (offset + part.size() < header_and_data.size()) {
            command.front() |= more_parts_follow;
            const StatusWord status = TRY(send(command)).status;
            TRY(demand(status.is_success(), fmt::format("a part of a chain is answered {}", status.hex())));
        } else {
            TRY(exchange(step, command));
        }
    }
    return {};
}

Status Dialogue::exchange(const CardStep& step, const Bytes& command) {
    const ResponseApdu answer = TRY(send(command));
    const std::string shown = clipped_hex(masked_command(command, masking_));
    const Status status = scope_.match(step.status, to_big_endian(answer.status.value(), 2));
    if (!status && status.error().kind == ErrorKind::bad_data) {
        const std::string due = scope_.evaluate(step.status)
                                    .map([](const Bytes& word) { return to_hex(word); })
                                    .value_or(step.status.source);
        return bad_data("card.mismatch", "{} is answered {}, not {}", shown, answer.status.hex(), due);
    }
    TRY(status);
    return about("the answer to " + shown, scope_.match(step.expected, answer.data));
}

Status Dialogue::compare(const CardStep& step) {
    const Bytes subject = TRY(scope_.evaluate(step.subject));
    Status status = scope_.match(step.expected, subject);
    if (!status && masking_ == Masking::secrets) {
        status.error().message += "; it is " + clipped_hex(to_hex(subject));
    }
    return status;
}

Result<ResponseApdu> Dialogue::send(const Bytes& command) {
    TRY(guard_.admit(command));
    ResponseApdu answer = TRY(card_.send_raw(command));
    guard_.note(command, answer.status);
    exchanges_.push_back({command, answer.encode()});
    if (guard_.protects() && answer.status.sw1() == sw1_exact_length) {
        // Belpic 1.0 and 1.1 chips miss a command that follows 6Cxx sooner.
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
    }
    return answer;
}

}  // namespace cardrig::conformance
