#pragma once

#include "reader/explain/context.h"

namespace cardrig::reader::explaining {

/// The amount of data, the status word, and what that word means after this command on this card.
std::string describe_answer(const CommandApdu& command, const ResponseApdu& response, const Context& context);

}  // namespace cardrig::reader::explaining
