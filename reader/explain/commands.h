#pragma once

#include "reader/explain/context.h"

namespace cardrig::reader::explaining {

/// As `CommandApdu::parse`, for reading only: it also takes the extended lengths that other programs' logs hold,
/// and gives any extended Le as 00.
Result<CommandApdu> parse_any_length(ByteView bytes);

/// Such as `READ BINARY`, for the interindustry classes.
std::string instruction_name(Byte instruction);
std::string describe_command(const CommandApdu& command, const Context& context);

/// `1 byte`, `2 bytes`
std::string count_of_bytes(std::size_t count);

}  // namespace cardrig::reader::explaining
