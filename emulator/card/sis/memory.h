#pragma once

#include "common/sis/layout.h"
#include "emulator/card/card_image.h"

namespace cardrig::emulator::sis {

/// The last three bytes of an SLE4428: one bit for each try that is left, and the code that allows writing.
constexpr std::size_t error_counter_address = 1021;
constexpr std::size_t code_address = 1022;

/// Fails with `profile.conflict` unless each file has an address, room of its own there, and room in the file table.
Status check_placement(const CardImage& image);

/// All of the chip's bytes. A file that a fault has made longer runs on over what follows it.
Bytes lay_out_memory(const CardImage& image);

}  // namespace cardrig::emulator::sis
