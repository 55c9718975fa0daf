#include "common/tlv.h"

#include <algorithm>
#include <bit>

namespace cardrig {
namespace {

constexpr std::size_t max_field_size = 4;

Result<Tag> read_tag(Cursor& cursor) {
    Tag tag = 0;
    for (std::size_t size = 1; size <= max_field_size; ++size) {
        const auto byte = cursor.take_byte();
        if (!byte) {
            return bad_data("tlv.truncated", "the data ends inside a tag");
        }
        tag = tag << 8U | *byte;
        const bool continues = size == 1 ? (*byte & 0x1FU) == 0x1F : (*byte & 0x80U) != 0;
        if (!continues) {
            return tag;
        }
    }
    return bad_data("tlv.overlong", "a tag is longer than {} bytes", max_field_size);
}

Result<std::size_t> read_length(Cursor& cursor, Tag tag) {
    const auto first = cursor.take_byte();
    if (!first) {
        return bad_data("tlv.truncated", "tag {:02X} has no length", tag);
    }
    if (*first < 0x80) {
        return *first;
    }
    const std::size_t size = *first & 0x7FU;
    if (size == 0) {
        return bad_data("tlv.indefinite-length", "tag {:02X} has an indefinite length", tag);
    }
    if (size > max_field_size) {
        return bad_data("tlv.overlong", "the length of tag {:02X} takes {} bytes", tag, size);
    }
    const auto length = cursor.take(size);
    if (!length) {
        return bad_data("tlv.truncated", "the data ends inside the length of tag {:02X}", tag);
    }
    return from_big_endian(*length);
}

Bytes shortest_big_endian(std::size_t value) {
    const auto bits = static_cast<std::size_t>(std::bit_width(value));
    return to_big_endian(value, std::max<std::size_t>(1, (bits + 7) / 8));
}

}  // namespace

Result<Tlv> read_tlv(Cursor& cursor) {
    const ByteView start = cursor.rest();
    const Tag tag = TRY(read_tag(cursor));
    const std::size_t length = TRY(read_length(cursor, tag));
    const auto value = cursor.take(length);
    if (!value) {
        return bad_data("tlv.truncated", "tag {:02X} announces {} bytes, but {} follow", tag, length,
                        cursor.rest().size());
    }
    return Tlv{tag, *value, start.first(start.size() - cursor.rest().size())};
}

Result<Tlv> first_tlv(ByteView bytes) {
    Cursor cursor{bytes};
    return read_tlv(cursor);
}

Result<std::vector<Tlv>> parse_tlvs(ByteView bytes) {
    std::vector<Tlv> objects;
    for (Cursor cursor{bytes}; !cursor.at_end();) {
        if (const Byte next = cursor.rest().front(); next == 0x00 || next == 0xFF) {
            cursor.take_byte();
        } else {
            objects.push_back(TRY(read_tlv(cursor)));
        }
    }
    return objects;
}

std::optional<ByteView> find_tlv(ByteView bytes, std::initializer_list<Tag> path) {
    for (const Tag tag : path) {
        const auto objects = parse_tlvs(bytes);
        if (!objects) {
            return std::nullopt;
        }
        const auto found = std::ranges::find(*objects, tag, &Tlv::tag);
        if (found == objects->end()) {
            return std::nullopt;
        }
        bytes = found->value;
    }
    return bytes;
}

Bytes encode_tag(Tag tag) {
    return shortest_big_endian(tag);
}

Bytes encode_tlv(Tag tag, ByteView value) {
    Bytes encoded = encode_tag(tag);
    const Bytes length = shortest_big_endian(value.size());
    if (value.size() >= 0x80) {
        encoded.push_back(low_byte(0x80U | length.size()));
    }
    append(encoded, length);
    append(encoded, value);
    return encoded;
}

Bytes encode_tlv(Tag tag, std::initializer_list<ByteView> members) {
    return encode_tlv(tag, concat(members));
}

}  // namespace cardrig
