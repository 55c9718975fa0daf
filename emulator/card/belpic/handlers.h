#pragma once

#include "emulator/card/belpic/chip.h"

/// The commands of the Belpic 1.7 and 1.8 applet manuals. Applet 1.1 and the issuer's side follow public clients.
namespace cardrig::emulator::belpic {

// file_commands.cpp
Outcome select(Chip& chip, const CommandApdu& command);
Outcome read_binary(Chip& chip, const CommandApdu& command);
Outcome read_record(Chip& chip, const CommandApdu& command);
Outcome update_binary(Chip& chip, const CommandApdu& command);
Outcome erase_binary(Chip& chip, const CommandApdu& command);
Outcome activate_file(Chip& chip, const CommandApdu& command);
Outcome deactivate_file(Chip& chip, const CommandApdu& command);
Outcome get_card_data(Chip& chip, const CommandApdu& command);

// pin_commands.cpp
Outcome verify(Chip& chip, const CommandApdu& command);
Outcome change_reference_data(Chip& chip, const CommandApdu& command);
Outcome reset_retry_counter(Chip& chip, const CommandApdu& command);
Outcome log_off(Chip& chip, const CommandApdu& command);

// signing_commands.cpp
Outcome manage_security_environment(Chip& chip, const CommandApdu& command);
Outcome compute_signature(Chip& chip, const CommandApdu& command);
Outcome internal_authenticate(Chip& chip, const CommandApdu& command);

// role_commands.cpp
Outcome verify_certificate(Chip& chip, const CommandApdu& command);
Outcome get_challenge(Chip& chip, const CommandApdu& command);
Outcome external_authenticate(Chip& chip, const CommandApdu& command);
Outcome generate_key_pair(Chip& chip, const CommandApdu& command);
Outcome get_key(Chip& chip, const CommandApdu& command);
Outcome put_key(Chip& chip, const CommandApdu& command);
Outcome erase_key(Chip& chip, const CommandApdu& command);
Outcome activate_key(Chip& chip, const CommandApdu& command);
Outcome deactivate_key(Chip& chip, const CommandApdu& command);

/// Card Content 3.2.2 leaves role 2 unused, so it is our administration role of applet 1.8.
constexpr unsigned unblocking_role = 2;

}  // namespace cardrig::emulator::belpic
