#pragma once

#include "cli/arguments.h"
#include "common/card_channel.h"
#include "common/files.h"
#include "rig/idgetter/frames.h"

namespace cardrig::cli {

/// `rs232`, `magswipe` and `wiegand`.
const std::vector<std::string>& idgetter_format_names();
std::optional<rig::idgetter::Format> idgetter_format(std::string_view name);

/// `--wiegand-overflow`
struct OverflowArgument {
    std::string name = "refuse";

    void declare(Arguments& arguments);
    [[nodiscard]] rig::idgetter::Overflow value() const;
};

/// What `read` takes for the IDGetter's formats: `--vcd` and `--wiegand-overflow`.
struct IdgetterArguments {
    std::optional<std::string> vcd;
    OverflowArgument overflow;

    void declare(Arguments& arguments);
    /// Refuses an option that `format`, which is any of `read`'s, would ignore.
    [[nodiscard]] Status check(std::string_view format, bool needs_full_reading) const;
    /// Prints what the device would send for this card, and gives the exit status.
    [[nodiscard]] Result<int> print_frame(CardChannel& channel, rig::idgetter::Format format, WriteOptions write) const;
};

}  // namespace cardrig::cli
