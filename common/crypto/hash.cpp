#include "common/crypto/hash.h"

#include <algorithm>

#include "common/crypto/openssl.h"

namespace cardrig {

Bytes digest(Hash hash, ByteView data) {
    Bytes value(digest_size(hash));
    openssl::ensure(EVP_Digest(data.data(), data.size(), value.data(), nullptr, openssl::method(hash), nullptr) == 1,
                    "EVP_Digest");
    return value;
}

std::size_t digest_size(Hash hash) {
    return static_cast<std::size_t>(EVP_MD_get_size(openssl::method(hash)));
}

std::string name_of(Hash hash) {
    constexpr std::array names{"md5", "sha1", "sha224", "sha256", "sha384", "sha512"};
    return names.at(static_cast<std::size_t>(hash));
}

std::optional<Hash> hash_named(std::string_view name) {
    const auto* const found = std::ranges::find(all_hashes, name, name_of);
    return found == all_hashes.end() ? std::nullopt : std::optional{*found};
}

}  // namespace cardrig
