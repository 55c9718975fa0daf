#pragma once

#include "common/trace.h"
#include "rig/idgetter/device.h"

namespace cardrig::rig::idgetter {

/// The PC/SC reader of exactly this name, or else the only one with `part` in its name, or else, for an empty `part`,
/// the first. It need not hold a card. Fails with `pcsc.no-reader` or the bad input `pcsc.ambiguous-reader`.
Result<std::string> find_reader(std::string_view part);

struct WatchOptions {
    std::string reader;
    /// Asked several times a second.
    std::function<bool()> should_stop;
    /// Given the lines of a trace. Optional.
    std::function<void(std::string_view lines)> trace;
};

/// Tells the device of each card that comes or goes, starting with one that is there. A swap that is too quick to
/// show an empty reader still counts. Fails if the reader or the service goes away.
Status watch(Device& device, const WatchOptions& options);

}  // namespace cardrig::rig::idgetter
