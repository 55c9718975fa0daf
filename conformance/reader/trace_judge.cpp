#include "conformance/reader/trace_judge.h"

#include <algorithm>
#include <set>

#include "common/text/strings.h"
#include "emulator/card/card.h"

namespace cardrig::conformance {
namespace {

constexpr Byte more_data = 0x61;

/// Follows selections and reads, as the card does.
class DeliveryMeter {
public:
    explicit DeliveryMeter(FileId file) : file_(file) {}

    void take(const CommandApdu& command, const ResponseApdu& response) {
        const std::optional<std::size_t> pending = std::exchange(pending_offset_, std::nullopt);
        if (command.ins == ins::select) {
            if (response.status.is_success() || response.status.sw1() == more_data) {
                selected_ = command.data.size() >= 2 && command.p1 != 0x04 &&
                            from_big_endian(ByteView{command.data}.last(2)) == file_;
            }
        } else if (selected_ && command.ins == ins::read_binary) {
            deliver(command.p1p2(), response);
        } else if (pending && command.ins == ins::get_response) {
            deliver(*pending, response);
        } else if (selected_ && command.ins == ins::read_record && !response.data.empty()) {
            // Whole fields were asked for by tag, so no offset says what is missing.
            ranges_.emplace(0, SIZE_MAX);
        }
    }

    [[nodiscard]] std::size_t size() const {
        std::size_t reached = 0;
        for (const auto& [begin, end] : ranges_) {
            reached = begin <= reached ? std::max(reached, end) : reached;
        }
        return reached;
    }

private:
    void deliver(std::size_t offset, const ResponseApdu& response) {
        ranges_.emplace(offset, offset + response.data.size());
        if (!response.status.is_success()) {
            pending_offset_ = offset + response.data.size();
        }
    }

    FileId file_;
    bool selected_ = false;
    std::optional<std::size_t> pending_offset_;
    std::set<std::pair<std::size_t, std::size_t>> ranges_;
};

std::string describe_command(const Trace& trace, std::size_t index) {
    return fmt::format("command {}, {:.40}", index + 1,
                       masked_command(trace.exchanges[index].command, Masking::secrets));
}

/// VERIFY without data only asks for the counter, but Belpic 1.1 takes it for a wrong PIN. A new card shows which.
bool lowers_the_counter(ByteView verify, const emulator::IssuedCard& issued) {
    const std::unique_ptr<emulator::Card> card = emulator::make_card(issued.image, make_random_source(0));
    const Bytes first_answer = card->process(verify).response;
    return card->process(verify).response != first_answer;
}

/// ISO 7816-4 and 7816-8.
std::string side_effect_of(ByteView command, const emulator::IssuedCard& card) {
    constexpr std::size_t header_and_le = 5;
    constexpr Byte write_binary = 0xD0;
    constexpr Byte put_data = 0xDA;
    constexpr Byte update_record = 0xDC;
    switch (command.size() < 2 ? 0 : command[1] & 0xFEU) {
        case ins::verify:
            return command.size() > header_and_le || lowers_the_counter(command, card) ? "risks a PIN try" : "";
        case ins::change_reference_data:
        case ins::reset_retry_counter:
            return "risks a PIN or PUK try";
        case ins::update_binary:
        case ins::erase_binary:
        case ins::activate_file:
        case ins::deactivate_file:
        case ins::generate_key_pair:
        case write_binary:
        case put_data:
        case update_record:
            return "writes to the card";
        default:
            return "";
    }
}

/// ISO 7816-4 5.1: a zero byte after the header starts length fields of two bytes.
bool has_extended_length(ByteView command) {
    return command.size() >= 7 && command[4] == 0;
}

}  // namespace

std::size_t delivered_size(const Trace& trace, FileId file) {
    DeliveryMeter meter{file};
    for (const Exchange& exchange : trace.exchanges) {
        const Result<CommandApdu> command = CommandApdu::parse(exchange.command);
        const Result<ResponseApdu> response = ResponseApdu::parse(exchange.response);
        if (command && response) {
            meter.take(*command, *response);
        }
    }
    return meter.size();
}

Objection object_to_unread_files(const Trace& trace, const std::vector<FileId>& files) {
    std::vector<std::string> unread;
    for (const FileId file : files) {
        if (delivered_size(trace, file) == 0) {
            unread.push_back(fmt::format("{:04X}", file));
        }
    }
    return unread.empty() ? Objection{} : "the reader did not read " + join(unread, ", ");
}

Objection object_to_challenges(const ReaderFamily& family, const std::vector<const Trace*>& traces) {
    std::set<Bytes> earlier;
    for (const Trace* trace : traces) {
        std::set<Bytes> sent;
        for (const Exchange& exchange : trace->exchanges) {
            const Result<CommandApdu> command = CommandApdu::parse(exchange.command);
            if (const auto challenge = command ? family.challenge_of(*command) : std::nullopt) {
                sent.insert(*challenge);
            }
        }
        if (sent.empty()) {
            return "the reader sent no INTERNAL AUTHENTICATE";
        }
        for (const Bytes& challenge : sent) {
            if (!earlier.insert(challenge).second) {
                return fmt::format("the reader sent the challenge {} in two runs", to_hex(challenge));
            }
        }
    }
    return std::nullopt;
}

Objection object_to_side_effects(const Trace& trace, const emulator::IssuedCard& card) {
    for (std::size_t index = 0; index < trace.exchanges.size(); ++index) {
        if (const std::string effect = side_effect_of(trace.exchanges[index].command, card); !effect.empty()) {
            return fmt::format("{}, {}", describe_command(trace, index), effect);
        }
    }
    return std::nullopt;
}

Objection object_to_malformed_commands(const ReaderFamily& family, const Trace& trace) {
    // A reader may try any number of other cards' commands before it finds the application's files.
    bool in_application = false;
    for (std::size_t index = 0; index < trace.exchanges.size(); ++index) {
        const Exchange& exchange = trace.exchanges[index];
        const Result<CommandApdu> command = CommandApdu::parse(exchange.command);
        std::string flaw = command ? family.flaw_of(*command) : "its length does not fit its Lc";
        if (!command && has_extended_length(exchange.command)) {
            flaw = "the card takes no extended lengths";
        }
        if (in_application && !flaw.empty()) {
            return fmt::format("{}, is malformed: {}", describe_command(trace, index), flaw);
        }
        const Result<ResponseApdu> response = ResponseApdu::parse(exchange.response);
        if (command && response && command->ins == ins::select &&
            (response->status.is_success() || response->status.sw1() == more_data)) {
            in_application = true;
        }
    }
    return std::nullopt;
}

}  // namespace cardrig::conformance
