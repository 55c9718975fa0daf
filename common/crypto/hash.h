#pragma once

#include <array>
#include <optional>

#include "common/bytes.h"

namespace cardrig {

enum class Hash { md5, sha1, sha224, sha256, sha384, sha512 };

inline constexpr std::array all_hashes{Hash::md5, Hash::sha1, Hash::sha224, Hash::sha256, Hash::sha384, Hash::sha512};

Bytes digest(Hash hash, ByteView data);
std::size_t digest_size(Hash hash);

/// As in `sha256`.
std::string name_of(Hash hash);
std::optional<Hash> hash_named(std::string_view name);

}  // namespace cardrig
