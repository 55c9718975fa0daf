#pragma once

#include <optional>

#include "common/bytes.h"
#include "common/cursor.h"

namespace cardrig {

/// A BER tag as it is written, such as 0x9F33.
using Tag = std::uint32_t;

/// Code that descends into constructed objects refuses to go deeper, with `tlv.too-deep`.
constexpr std::size_t max_tlv_depth = 32;

/// One BER-TLV data object (ISO 7816-4 5.2.2). It points into the bytes that it was read from.
struct Tlv {
    Tag tag = 0;
    ByteView value;
    ByteView encoded;  ///< Tag, length and value.

    [[nodiscard]] bool constructed() const { return (encoded.front() & 0x20U) != 0; }
};

/// The next object. Fails with `tlv.truncated`, `tlv.indefinite-length` or `tlv.overlong`.
Result<Tlv> read_tlv(Cursor& cursor);
/// The first object; whatever follows it is ignored.
Result<Tlv> first_tlv(ByteView bytes);
/// The objects of one level. Skips 00 and FF between objects, which ISO 7816-4 allows as padding.
Result<std::vector<Tlv>> parse_tlvs(ByteView bytes);
/// The value at a path of tags, each inside the one before. Nothing if it is absent or the way there is malformed.
std::optional<ByteView> find_tlv(ByteView bytes, std::initializer_list<Tag> path);

Bytes encode_tag(Tag tag);
/// With the shortest length form, as DER demands.
Bytes encode_tlv(Tag tag, ByteView value);
Bytes encode_tlv(Tag tag, std::initializer_list<ByteView> members);

}  // namespace cardrig
