#include "rig/readers/installed.h"

#include <cstdlib>

#include "common/text/strings.h"

namespace cardrig::rig {

Result<Path> find_pcscd() {
    const char* path = std::getenv("PATH");
    const std::string folders = fmt::format("{}:/usr/local/sbin:/usr/sbin:/sbin", path == nullptr ? "" : path);
    for (const std::string_view folder : split(folders, ':')) {
        if (const Path candidate = Path{folder} / "pcscd";
            candidate.is_absolute() && ::access(candidate.c_str(), X_OK) == 0) {
            return candidate;
        }
    }
    return communication_failure("vpcd.no-pcscd",
                                 "pcscd is not installed; run 'sudo apt install pcscd', or use --via direct");
}

Result<Path> find_vpcd_driver() {
    for (const char* libraries : {"/usr/lib", "/usr/lib64", "/usr/local/lib"}) {
        if (const Path candidate = Path{libraries} / "pcsc/drivers/serial/libifdvpcd.so";
            ::access(candidate.c_str(), R_OK) == 0) {
            return candidate;
        }
    }
    return communication_failure("vpcd.no-driver",
                                 "vpcd is not installed; run 'sudo apt install vsmartcard-vpcd', or use --via direct");
}

}  // namespace cardrig::rig
