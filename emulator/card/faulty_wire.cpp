#include "emulator/card/faulty_wire.h"

#include <algorithm>

#include "common/apdu.h"
#include "common/text/strings.h"

namespace cardrig::emulator {
namespace {

Reply::Event event_named(const std::string& name) {
    if (name == "reset") {
        return Reply::Event::reset;
    }
    if (name == "removal") {
        return Reply::Event::removal;
    }
    return name == "silence" ? Reply::Event::silence : Reply::Event::answer;
}

/// An answer without data stays as it is.
Bytes resized(const Bytes& answer, std::int64_t change) {
    Result<ResponseApdu> response = ResponseApdu::parse(answer);
    if (!response || response->data.empty()) {
        return answer;
    }
    constexpr std::int64_t longest = 4096;
    constexpr Byte filler = 0xA5;
    const std::int64_t size = std::clamp<std::int64_t>(std::ssize(response->data) + change, 0, longest);
    response->data.resize(static_cast<std::size_t>(size), filler);
    return response->encode();
}

}  // namespace

FaultyWire::FaultyWire(std::unique_ptr<Card> inner, const std::vector<yaml::Node>& faults) : inner_(std::move(inner)) {
    for (const yaml::Node& fault : faults) {
        faults_.push_back({
            .prefix = fault["command"].hex(),
            .file = fault["file"].hex(),
            .nth = fault["nth"].number(1),
            .onwards = fault["onwards"].flag(),
            .delay = std::chrono::milliseconds{fault["delay_ms"].number()},
            .answer = fault["answer"] ? std::optional{fault["answer"].hex()} : std::nullopt,
            .resize = parse_integer(fault["resize"].text()).value_or(0),
            .event = event_named(fault["event"].text()),
        });
    }
}

void FaultyWire::reset() {
    selected_.clear();
    inner_->reset();
}

Reply FaultyWire::process(ByteView command) {
    note_selection(command);
    const Fault* fault = count_matches(command);
    if (fault == nullptr) {
        return inner_->process(command);
    }
    Reply reply{.event = fault->event, .delay = fault->delay};
    if (fault->event == Reply::Event::reset) {
        reset();
    } else if (fault->event == Reply::Event::answer) {
        reply.response = resized(fault->answer ? *fault->answer : inner_->process(command).response, fault->resize);
    }
    return reply;
}

void FaultyWire::note_selection(ByteView command) {
    if (const auto parsed = CommandApdu::parse(command);
        parsed && parsed->ins == ins::select && parsed->data.size() >= 2) {
        selected_ = to_bytes(ByteView{parsed->data}.last(2));
    }
}

const FaultyWire::Fault* FaultyWire::count_matches(ByteView command) {
    const Fault* first = nullptr;
    for (Fault& fault : faults_) {
        if (!starts_with(command, fault.prefix) || !starts_with(selected_, fault.file)) {
            continue;
        }
        ++fault.matches;
        if (first == nullptr && (fault.matches == fault.nth || (fault.onwards && fault.matches > fault.nth))) {
            first = &fault;
        }
    }
    return first;
}

}  // namespace cardrig::emulator
