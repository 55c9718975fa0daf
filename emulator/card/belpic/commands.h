#pragma once

#include "emulator/card/card.h"

namespace cardrig::emulator::belpic {

std::vector<std::string> command_names();
std::unique_ptr<Card> make_chip(const std::shared_ptr<const CardImage>& image, RandomSource random);

}  // namespace cardrig::emulator::belpic
