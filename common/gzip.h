#pragma once

#include "common/bytes.h"

namespace cardrig {

/// One gzip member (RFC 1952), with no name or time in its header.
Bytes gzip(ByteView plain);
/// Of exactly one member. Fails with `gzip.malformed`, or with `gzip.too-large` as soon as it exceeds `max_size`.
Result<Bytes> gunzip(ByteView packed, std::size_t max_size);

}  // namespace cardrig
