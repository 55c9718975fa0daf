#pragma once

#include "common/files.h"

namespace cardrig {

/// A text file as people save it, turned into UTF-8 with line feeds.
///
/// UTF-8, UTF-16 and UTF-32 are recognised. A legacy code page cannot be told from another, so it is read where a
/// first line `# encoding: NAME` names it or where it touches only comments. Otherwise the error is `text.encoding`.
Result<std::string> decode_text_file(ByteView content, std::string_view source);
Result<std::string> read_text_file(const Path& path, std::size_t max_size);

}  // namespace cardrig
