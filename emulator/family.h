#pragma once

#include <span>

#include "common/yaml/shape.h"
#include "emulator/card/card.h"

namespace cardrig::emulator {

class Issuance;

/// What the engine needs to know of a kind of card.
struct Family {
    std::string_view name;
    /// The profile keys beyond those that every card has.
    std::vector<yaml::Key> (*keys)();
    /// The names under `commands` and `status_words`.
    std::vector<std::string> (*commands)();
    /// Derives the files that the profile does not give raw.
    Status (*issue)(Issuance& issuance);
    /// The chip alone; the engine adds T=0 and wire faults.
    std::unique_ptr<Card> (*make_chip)(const std::shared_ptr<const CardImage>& image, RandomSource random);
};

std::span<const Family> families();
/// Null if there is none of that name.
const Family* find_family(std::string_view name);

}  // namespace cardrig::emulator
