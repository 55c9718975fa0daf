#pragma once

#include "conformance/reader/case.h"

namespace cardrig::conformance {

/// One entry of a file that `reader_case_file_shape` has accepted. `base` is null if the entry names none.
/// Fails with `case.invalid`.
Result<ReaderCase> build_reader_case(const yaml::Node& entry, const std::string& family, const ReaderCase* base);

}  // namespace cardrig::conformance
