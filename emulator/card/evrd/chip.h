#pragma once

#include "emulator/card/card.h"

namespace cardrig::emulator::evrd {

std::vector<std::string> command_names();
/// The commands of DA12 App 2.
std::unique_ptr<Card> make_chip(const std::shared_ptr<const CardImage>& image, RandomSource random);

}  // namespace cardrig::emulator::evrd
