#pragma once

#include "common/apdu.h"

namespace cardrig::emulator::evrd {

struct FcpValues {
    FileId id = 0;
    std::size_t size = 0;  ///< As the card reports it.
    std::size_t used = 0;  ///< Of the content.
};

/// The content of an FCP, from hex in which `<id>`, `<size>` and `<used>` stand for two bytes each.
/// Fails with `hex.invalid`, whatever the values.
Result<Bytes> fill_fcp_template(std::string text, const FcpValues& values);

}  // namespace cardrig::emulator::evrd
