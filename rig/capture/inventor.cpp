#include "rig/capture/inventor.h"

#include <algorithm>
#include <bit>

#include "common/text/unicode.h"

namespace cardrig::rig {
namespace {

/// A letter in each of the three character sets of the Directive.
constexpr Byte legacy_letter = 0xE9;

Byte invented_ascii(Byte original, std::size_t position) {
    constexpr std::string_view letters = "xanzuvqoj";
    const auto letter = static_cast<Byte>(letters[position % letters.size()]);
    if (original >= 'a' && original <= 'z') {
        return letter;
    }
    if (original >= 'A' && original <= 'Z') {
        return static_cast<Byte>(letter - 'a' + 'A');
    }
    return original >= '0' && original <= '9' ? static_cast<Byte>('1' + position * 4 % 9) : original;
}

}  // namespace

Bytes Inventor::like(ByteView original) {
    const ByteView text = without_trailing_zeros(original);
    if (std::ranges::any_of(text,
                            [](Byte byte) { return byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r'; })) {
        return filler(original);
    }
    constexpr std::array<std::string_view, 3> letters_by_size{"é", "ḗ", "𐐨"};
    const std::size_t shift = number_of(original);
    const bool utf8 = is_utf8(to_text(text));
    Bytes invented;
    while (invented.size() < text.size()) {
        const Byte byte = text[invented.size()];
        if (byte < 0x80) {
            invented.push_back(invented_ascii(byte, shift + invented.size()));
        } else if (utf8) {
            append(invented, to_bytes(letters_by_size.at(static_cast<std::size_t>(std::countl_one(byte)) - 2)));
        } else {
            invented.push_back(legacy_letter);
        }
    }
    invented.resize(original.size());
    return invented;
}

Bytes Inventor::filler(ByteView original) {
    Bytes invented(without_trailing_zeros(original).size(), 0x9F);
    invented.resize(original.size());
    return invented;
}

Date Inventor::date_for(ByteView original) {
    const auto months = static_cast<int>(number_of(original) % 120);
    return add_months(std::chrono::year{2001} / 1 / 15, months);
}

std::size_t Inventor::number_of(ByteView original) {
    return numbers_.try_emplace(to_bytes(original), numbers_.size()).first->second;
}

}  // namespace cardrig::rig
