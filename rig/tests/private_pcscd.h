#pragma once

#include "testing/environment.h"

namespace cardrig::testing {

inline bool can_start_private_pcscd() {
    static const bool can = has_tool("pcscd") &&
                            std::filesystem::exists("/usr/lib/pcsc/drivers/serial/libifdvpcd.so") &&
                            Scratch{}.run("unshare --map-root-user --mount --net true").status == 0;
    return can;
}

/// The shell words that run one of the Python programs in this folder.
inline std::string python_client(std::string_view name) {
    return fmt::format("/usr/bin/python3 -B '{}/rig/tests/{}.py'", source_directory().string(), name);
}

}  // namespace cardrig::testing

#define NEEDS_PCSCD() NEEDS(::cardrig::testing::can_start_private_pcscd(), "pcscd, vpcd and user namespaces")
