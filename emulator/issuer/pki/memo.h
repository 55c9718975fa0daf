#pragma once

#include <map>
#include <mutex>

#include "common/bytes.h"

namespace cardrig::emulator {

/// Remembers what was costly to make, by a fingerprint of everything that it was made from. Thread-safe.
/// A suite issues hundreds of cards under the same keys and certificates.
template <typename T>
class Memo {
public:
    template <typename Make>
    Result<T> get(const Bytes& fingerprint, Make make) {
        {
            const std::scoped_lock lock{mutex_};
            if (const auto found = made_.find(to_text(fingerprint)); found != made_.end()) {
                return found->second;
            }
        }
        T value = TRY(make());
        const std::scoped_lock lock{mutex_};
        if (made_.size() == capacity) {
            made_.clear();
        }
        return made_.emplace(to_text(fingerprint), std::move(value)).first->second;
    }

private:
    static constexpr std::size_t capacity = 512;

    std::mutex mutex_;
    std::map<std::string, T> made_;
};

}  // namespace cardrig::emulator
