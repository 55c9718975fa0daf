#pragma once

#include <string>

#include "common/apdu.h"

namespace cardrig::reader::explaining {

enum class Family { unknown, evrd, belpic };

/// PC/SC gives class FF to the reader, which serves memory cards such as SIS with it.
constexpr Byte reader_class = 0xFF;

/// What the exchanges so far tell about the card and its state.
class Context {
public:
    explicit Context(ByteView atr);

    /// Takes in a command that the card has answered.
    void follow(const CommandApdu& command, StatusWord status);

    [[nodiscard]] Family family() const { return family_; }
    /// Such as `identity (4031)`. Empty where no elementary file is known to be selected.
    [[nodiscard]] const std::string& current_file() const { return current_file_; }
    /// The instruction whose answer GET RESPONSE would fetch.
    [[nodiscard]] std::optional<Byte> pending_instruction() const { return pending_instruction_; }
    /// The name of what a SELECT asks for.
    [[nodiscard]] std::string target_of(const CommandApdu& select) const;

private:
    void follow_selection(const CommandApdu& select);

    Family family_ = Family::unknown;
    std::string current_file_;
    std::optional<Byte> pending_instruction_;
};

}  // namespace cardrig::reader::explaining
