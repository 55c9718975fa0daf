#include "emulator/card/status_words.h"

namespace cardrig::emulator {

StatusWords::StatusWords(const yaml::Node& table) {
    for (const yaml::Node::Entry& command : table.entries()) {
        for (std::size_t index = 0; index < condition_names.size(); ++index) {
            if (const Bytes word = command.value[condition_names[index]].hex(); word.size() == 2) {
                words_[command.key].emplace(static_cast<Condition>(index), StatusWord{word[0], word[1]});
            }
        }
    }
}

Bytes StatusWords::respond(std::string_view command, Outcome outcome) const {
    const StatusWord word = look_up(command, outcome.condition);
    return ResponseApdu{std::move(outcome.data), StatusWord{word.sw1(), low_byte(word.sw2() | outcome.count)}}.encode();
}

StatusWord StatusWords::look_up(std::string_view command, Condition condition) const {
    for (const std::string_view name : {command, std::string_view{"any"}}) {
        if (const auto row = words_.find(name); row != words_.end() && row->second.contains(condition)) {
            return row->second.at(condition);
        }
    }
    return StatusWord{0x6F00};
}

}  // namespace cardrig::emulator
