#include "common/gzip.h"

#include <array>
#include <new>

#define ZLIB_CONST
#include <zlib.h>

namespace cardrig {
namespace {

constexpr int window_with_gzip_header = MAX_WBITS + 16;

}  // namespace

Bytes gzip(ByteView plain) {
    constexpr int default_memory_level = 8;
    z_stream stream{};
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, window_with_gzip_header, default_memory_level,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
        throw std::bad_alloc{};
    }
    Bytes packed(deflateBound(&stream, plain.size()));
    stream.next_in = plain.data();
    stream.avail_in = static_cast<uInt>(plain.size());
    stream.next_out = packed.data();
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

Result<Bytes> gunzip(ByteView packed, std::size_t max_size) {
    z_stream stream{};
    if (inflateInit2(&stream, window_with_gzip_header) != Z_OK) {
        throw std::bad_alloc{};
    }
    stream.next_in = packed.data();
    stream.avail_in = static_cast<uInt>(packed.size());
    Bytes plain;
    int status = Z_OK;
    while (status == Z_OK && plain.size() <= max_size) {
        std::array<Byte, 16384> block{};
        stream.next_out = block.data();
        stream.avail_out = block.size();
        status = inflate(&stream, Z_NO_FLUSH);
        append(plain, ByteView{block}.first(block.size() - stream.avail_out));
    }
    const bool whole = status == Z_STREAM_END && stream.avail_in == 0;
    inflateEnd(&stream);
    if (plain.size() > max_size) {
        return bad_data("gzip.too-large", "the compressed data holds more than {} bytes", max_size);
    }
    if (!whole) {
        return bad_data("gzip.malformed", "the compressed data is not one whole gzip stream");
    }
    return plain;
}

}  // namespace cardrig
