#pragma once

#include <functional>

#include "common/crypto/key.h"
#include "common/yaml/node.h"

namespace cardrig::emulator {

struct StoredKey {
    PrivateKey key;
    Bytes fingerprint;
};

/// The keys that profiles name: the public test keys, or their counterparts in a private PKI folder.
class KeyStore {
public:
    /// Fails with `pki.not-a-pki` if `private_pki` was not made by `create_private_pki`.
    static Result<KeyStore> open(const std::optional<Path>& private_pki);

    /// `reference` is a key's name, or a path if it ends in `.pem` or holds a slash.
    [[nodiscard]] Result<StoredKey> load(const yaml::Node& reference) const;

private:
    explicit KeyStore(Path folder) : folder_(std::move(folder)) {}

    Path folder_;
};

/// Generates a counterpart for each test key, readable by the owner only. Never replaces a key.
/// `progress` gets the number of keys done, and of all.
Status create_private_pki(const Path& folder, const std::function<void(std::size_t, std::size_t)>& progress);

}  // namespace cardrig::emulator
