#pragma once

#include <map>

#include "common/bytes.h"
#include "common/date.h"

namespace cardrig::rig {

/// Invents values to stand in for personal ones. What it gives depends only on the original's form, and on the order
/// in which originals first came: so equal values stay equal, and nothing of them can be worked out again.
class Inventor {
public:
    /// As many bytes. In text each letter becomes a letter of its case and size, each digit a digit, and spaces and
    /// punctuation stay. In anything else only trailing zeros stay.
    Bytes like(ByteView original);
    /// As `like`, with nothing kept but the size and trailing zeros.
    static Bytes filler(ByteView original);
    /// In the past, with a day of two digits.
    Date date_for(ByteView original);

private:
    std::size_t number_of(ByteView original);

    std::map<Bytes, std::size_t> numbers_;
};

}  // namespace cardrig::rig
