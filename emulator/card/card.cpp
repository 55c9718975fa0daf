#include "emulator/card/card.h"

#include "emulator/card/faulty_wire.h"
#include "emulator/card/t0_card.h"
#include "emulator/family.h"
#include "emulator/profile/faults.h"

namespace cardrig::emulator {

std::unique_ptr<Card> make_card(std::shared_ptr<const CardImage> image, RandomSource random) {
    const std::vector<yaml::Node> wire_faults = faults_of_kind(image->settings, "wire");
    std::unique_ptr<Card> card = find_family(image->settings["family"].text())->make_chip(image, std::move(random));
    if (image->settings["protocol"].text() == "t0") {
        card = std::make_unique<T0Card>(std::move(card), std::move(image));
    }
    if (!wire_faults.empty()) {
        card = std::make_unique<FaultyWire>(std::move(card), wire_faults);
    }
    return card;
}

}  // namespace cardrig::emulator
