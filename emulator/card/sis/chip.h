#pragma once

#include "emulator/card/card.h"

/// A memory chip takes no APDUs, so this is the chip together with the ACS reader that answers for it.
namespace cardrig::emulator::sis {

std::vector<std::string> command_names();
std::unique_ptr<Card> make_chip(const std::shared_ptr<const CardImage>& image, RandomSource random);

}  // namespace cardrig::emulator::sis
