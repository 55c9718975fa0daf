#pragma once

#include <map>

#include "common/crypto/key.h"
#include "common/yaml/node.h"
#include "emulator/card/status_words.h"

namespace cardrig::emulator {

struct AccessRule {
    enum class Kind { always, never, pin, activation_pin, role };

    Kind kind = Kind::never;
    unsigned role = 0;
};

struct CardFile {
    FileId id = 0;
    std::optional<FileId> parent;
    bool is_folder = false;
    Bytes name;  ///< A folder's AID.
    Bytes content;
    std::optional<std::size_t> reported_size;
    bool active = true;
    AccessRule read{AccessRule::Kind::always};
    AccessRule update;
    AccessRule activate;
    AccessRule deactivate;
};

/// No identifier occurs twice on any of our cards, so the tree is kept flat.
using FileTree = std::map<FileId, CardFile>;

/// A card as it leaves the issuer.
struct CardImage {
    /// The checked profile, for what the chip takes from it as it is.
    yaml::Node settings;
    StatusWords status_words;
    FileTree files;
    /// By their names under the profile's `keys`. `chip` answers Internal Authenticate.
    std::map<std::string, PrivateKey> keys;
    /// What the issuer derives for the chip that is no file, such as its serial number.
    std::map<std::string, Bytes> values;

    /// Null if the card has no such key.
    [[nodiscard]] const PrivateKey* key(const std::string& name) const {
        const auto found = keys.find(name);
        return found == keys.end() ? nullptr : &found->second;
    }
};

/// An identifier that `file_id_shape` has accepted.
inline FileId file_id(ByteView bytes) {
    return static_cast<FileId>(from_big_endian(bytes));
}

}  // namespace cardrig::emulator
