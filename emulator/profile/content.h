#pragma once

#include "common/yaml/shape.h"

namespace cardrig::emulator {

/// A file's size must fit the two bytes of an FCP.
constexpr std::size_t max_file_size = 0xFFFF;

/// `hex`, `text`, `path` and `repeat`: bytes that a profile gives raw. `more` are keys that stand beside them.
yaml::Shape content_shape(std::vector<yaml::Key> more = {});
/// A checked value, or raw content in its place.
yaml::Shape value_or_content(yaml::Shape value);

bool has_content(const yaml::Node& node);
/// Fails with `profile.too-large`, `profile.conflict`, or the reason that the file cannot be read.
Result<Bytes> read_content(const yaml::Node& node, std::size_t max_size = max_file_size);

}  // namespace cardrig::emulator
