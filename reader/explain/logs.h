#pragma once

#include "common/trace.h"

namespace cardrig::reader {

/// The exchanges in a trace, in the log of `pcscd --apdu`, or in OpenSC's debug output of level 3 or more. Takes any
/// text, and passes over a log's other lines. An error quotes nothing from a log, since that may be a PIN.
/// Fails with the bad input `trace.syntax`, naming `source` and the line, or with `trace.empty`.
Result<Trace> parse_trace_or_log(std::string_view text, std::string_view source);
/// Takes `max_trace_size` bytes at most.
Result<Trace> load_trace_or_log(const std::filesystem::path& path);

}  // namespace cardrig::reader
