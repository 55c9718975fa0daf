#pragma once

#include <map>

#include "common/apdu.h"
#include "common/yaml/node.h"
#include "emulator/card/condition.h"

namespace cardrig::emulator {

/// A profile's `status_words`: the word for a command's condition, or else that for `any` command, or else 6F00.
class StatusWords {
public:
    StatusWords() = default;
    explicit StatusWords(const yaml::Node& table);

    [[nodiscard]] Bytes respond(std::string_view command, Outcome outcome) const;

private:
    [[nodiscard]] StatusWord look_up(std::string_view command, Condition condition) const;

    std::map<std::string, std::map<Condition, StatusWord>, std::less<>> words_;
};

}  // namespace cardrig::emulator
