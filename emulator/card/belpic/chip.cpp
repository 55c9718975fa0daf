#include "emulator/card/belpic/chip.h"

namespace cardrig::emulator::belpic {
namespace {

Version version_named(const std::string& name) {
    if (name == "1.1") {
        return Version::v1_1;
    }
    return name == "1.7" ? Version::v1_7 : Version::v1_8;
}

}  // namespace

Chip::Chip(const CardImage& image, RandomSource source)
    : version(version_named(image.settings["applet"]["version"].text())),
      card_data(concat({image.values.at("chip_number"), image.settings["applet"]["card_data"].hex()})),
      files(image.files),
      proof(image),
      random(std::move(source)),
      session{Rights{version}} {
    using Named = std::pair<const char*, Byte>;
    for (const auto& [name, reference] : {Named{"pin", pin_reference::holder},
                                          {"reset_pin", pin_reference::reset},
                                          {"puk", pin_reference::puk},
                                          {"activation_pin", pin_reference::activation}}) {
        if (image.settings[name]) {
            pins.emplace(reference, Pin{image.settings[name]});
        }
    }
    for (const auto& [name, reference] : {Named{"authentication", spec::belpic::key::authentication},
                                          {"signature", spec::belpic::key::non_repudiation}}) {
        if (const PrivateKey* key = image.key(name)) {
            keys.emplace(reference, HolderKey{*key});
        }
    }
    if (const PrivateKey* key = image.key("role")) {
        role_key = key->public_key();
    }
}

CardFile* Chip::current_ef() {
    return session.file ? &files.at(*session.file) : nullptr;
}

bool Chip::in_service() const {
    const auto master = files.find(spec::belpic::master_file);
    return master != files.end() && master->second.active && (version == Version::v1_8 || !proof.exhausted());
}

}  // namespace cardrig::emulator::belpic
