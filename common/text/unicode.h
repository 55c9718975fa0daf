#pragma once

#include <string>
#include <string_view>

#include "common/bytes.h"

namespace cardrig {

/// How many bytes at the start are well-formed UTF-8.
std::size_t valid_utf8_size(std::string_view text);
bool is_utf8(std::string_view text);
/// NFC, so that an accent gives the same bytes however it was typed. Text that is not UTF-8 comes back unchanged.
std::string composed(std::string_view text);

/// Safe on a terminal and in XML: controls, direction overrides and stray bytes become `\x1B` or `\u202E`.
std::string printable(std::string_view text);
/// The same, but keeps line feeds and tabs.
std::string printable_lines(std::string_view text);

/// `charset` is an iconv name, such as ISO-8859-5. Both fail with `text.charset`.
Result<std::string> decode_text(ByteView bytes, const std::string& charset);
Result<Bytes> encode_text(std::string_view text, const std::string& charset);

}  // namespace cardrig
