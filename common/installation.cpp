#include "common/installation.h"

#include <dlfcn.h>
#include <link.h>

namespace cardrig {
namespace {

constexpr const char* data_subfolder = "share/cardrig";

/// The shared library that holds this code, or else the program.
Path own_binary() {
    Dl_info symbol{};
    link_map* object = nullptr;
    const bool found = ::dladdr1(reinterpret_cast<void*>(&own_binary), &symbol, reinterpret_cast<void**>(&object),
                                 RTLD_DL_LINKMAP) != 0;
    std::error_code ignored;
    return std::filesystem::canonical(found && *object->l_name != '\0' ? object->l_name : "/proc/self/exe", ignored);
}

Path find_prefix() {
    const Path start = own_binary().parent_path();
    for (Path folder = start; folder.has_relative_path(); folder = folder.parent_path()) {
        if (std::error_code ignored; std::filesystem::is_directory(folder / data_subfolder, ignored)) {
            return folder;
        }
    }
    return start.parent_path();
}

}  // namespace

std::string_view version() {
    return CARDRIG_VERSION;
}

const Path& installation_prefix() {
    static const Path prefix = find_prefix();
    return prefix;
}

Path data_directory() {
    return installation_prefix() / data_subfolder;
}

}  // namespace cardrig
