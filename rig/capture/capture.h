#pragma once

#include "common/card_channel.h"
#include "common/date.h"
#include "common/yaml/node.h"

namespace cardrig::rig {

struct CaptureOptions {
    Time now;
    bool keep_personal_data = false;  ///< Keeps the files as read. Otherwise their values are invented and signed anew.
};

struct Capture {
    std::string description;  ///< Of the card.
    yaml::Node profile;
    std::vector<std::string> notes;  ///< Where the profile is known to differ from the card.

    /// The profile as a file, with the notes as comments.
    [[nodiscard]] std::string text() const;
};

/// A profile that behaves like the card, and that has been issued once to prove it valid. Only selects and reads, and
/// sends commands that the card should refuse. Fails as `reader::identify` does, or with `capture.unsupported`.
Result<Capture> capture(CardChannel& channel, const CaptureOptions& options);

}  // namespace cardrig::rig
