#include "common/random.h"

#include <algorithm>
#include <random>

#include <openssl/rand.h>

#include "common/crypto/openssl.h"

namespace cardrig {

RandomSource make_random_source(std::optional<std::uint64_t> seed) {
    if (seed) {
        return [engine = std::mt19937_64{*seed}](std::size_t count) mutable {
            Bytes bytes(count);
            std::ranges::generate(bytes, [&engine] { return low_byte(engine()); });
            return bytes;
        };
    }
    return [](std::size_t count) {
        Bytes bytes(count);
        openssl::ensure(RAND_bytes_ex(nullptr, bytes.data(), count, 0) == 1, "RAND_bytes_ex");
        return bytes;
    };
}

}  // namespace cardrig
