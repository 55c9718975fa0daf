#pragma once

#include "common/trace.h"
#include "conformance/reader/family.h"
#include "emulator/issuer/issuer.h"

/// Judgements of what a reader sent. Each gives what is wrong in one line, or nothing.
namespace cardrig::conformance {

using Objection = std::optional<std::string>;

/// How many bytes from the start of a file reached the reader, without a gap.
std::size_t delivered_size(const Trace& trace, FileId file);

Objection object_to_unread_files(const Trace& trace, const std::vector<FileId>& files);
/// Each of the traces is of a run of its own.
Objection object_to_challenges(const ReaderFamily& family, const std::vector<const Trace*>& traces);
/// A command that could spend a try or change the card counts, whether or not this card obeyed it.
Objection object_to_side_effects(const Trace& trace, const emulator::IssuedCard& card);
/// Probes for other applications are not held against the reader.
Objection object_to_malformed_commands(const ReaderFamily& family, const Trace& trace);

}  // namespace cardrig::conformance
