#include "emulator/card/dispatch.h"

namespace cardrig::emulator {

Dispatcher::Dispatcher(std::shared_ptr<const CardImage> image, const std::vector<Instruction>& instructions)
    : image_(std::move(image)), blocked_(image_->settings["blocked"].flag()) {
    const std::vector<std::string> names = image_->settings["commands"].texts();
    for (std::size_t index = 0; index < instructions.size(); ++index) {
        if (std::ranges::find(names, instructions[index].name) != names.end()) {
            enabled_.push_back({instructions[index], index});
        }
    }
}

Reply Dispatcher::process(ByteView command) {
    begin_command();
    if (command.size() < 4) {
        return {image_->status_words.respond("any", Condition::wrong_length)};
    }
    const auto found = std::ranges::find_if(enabled_, [command](const Enabled& each) {
        return each.instruction.ins == command[1] && each.instruction.p1.value_or(command[2]) == command[2];
    });
    const Enabled* match = found == enabled_.end() ? nullptr : &*found;
    return {
        image_->status_words.respond(match == nullptr ? "any" : match->instruction.name, outcome_of(command, match))};
}

bool Dispatcher::knows_class(Byte cla) const {
    return std::ranges::any_of(enabled_, [cla](const Enabled& each) { return each.instruction.cla == cla; });
}

Outcome Dispatcher::outcome_of(ByteView command, const Enabled* match) {
    const Byte cla = command[0];
    if (blocked_) {
        return Condition::card_blocked;
    }
    if (!knows_class(cla)) {
        // ISO 7816-4 5.1.1: the two lowest bits number the logical channel.
        return knows_class(cla & 0xFCU) ? Condition::logical_channel : Condition::wrong_class;
    }
    if (match == nullptr) {
        return Condition::unknown_instruction;
    }
    if (match->instruction.cla != cla) {
        return Condition::wrong_class;
    }
    const Result<CommandApdu> parsed = CommandApdu::parse(command);
    return parsed ? execute(match->index, *parsed) : Condition::wrong_length;
}

}  // namespace cardrig::emulator
