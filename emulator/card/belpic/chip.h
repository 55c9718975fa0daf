#pragma once

#include "common/belpic/files.h"
#include "common/crypto/certificate.h"
#include "emulator/card/belpic/pin.h"
#include "emulator/card/belpic/rights.h"
#include "emulator/card/chip_proof.h"

namespace cardrig::emulator::belpic {

struct HolderKey {
    PrivateKey key;
    bool active = true;
};

/// Set by MSE:SET.
struct ChosenKey {
    Byte reference;
    Byte algorithm;
};

/// What a reset forgets.
struct Session {
    Rights rights;
    bool applet_selected = true;
    FileId folder = spec::belpic::master_file;
    std::optional<FileId> file;
    std::optional<ChosenKey> chosen;
    Bytes challenge;
    std::optional<Certificate> role_certificate;
};

/// The state of a Belpic card. The handlers beside this file act on it.
struct Chip {
    Chip(const CardImage& image, RandomSource source);

    void reset() { session = {Rights{version}}; }
    void begin_command() { session.rights.begin_command(); }

    /// Null if a folder is current.
    CardFile* current_ef();
    /// False before activation, and on an older applet whose basic key has run out.
    [[nodiscard]] bool in_service() const;
    [[nodiscard]] bool is_active(const CardFile& file) const { return file.active && in_service(); }

    Version version;
    Bytes card_data;
    FileTree files;
    std::map<Byte, Pin> pins;
    std::map<Byte, HolderKey> keys;
    std::optional<PublicKey> role_key;
    ChipProof proof;
    RandomSource random;
    Session session;
};

}  // namespace cardrig::emulator::belpic
