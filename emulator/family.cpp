#include "emulator/family.h"

#include <algorithm>
#include <array>

#include "emulator/card/belpic/commands.h"
#include "emulator/card/evrd/chip.h"
#include "emulator/card/sis/chip.h"
#include "emulator/issuer/belpic/issuer.h"
#include "emulator/issuer/evrd/issuer.h"
#include "emulator/issuer/sis/issuer.h"
#include "emulator/profile/belpic/keys.h"
#include "emulator/profile/evrd/keys.h"
#include "emulator/profile/sis/keys.h"

namespace cardrig::emulator {

std::span<const Family> families() {
    static constexpr auto table = std::to_array<Family>({
        {"belpic", belpic::profile_keys, belpic::command_names, belpic::issue_files, belpic::make_chip},
        {"evrd", evrd::profile_keys, evrd::command_names, evrd::issue_files, evrd::make_chip},
        {"sis", sis::profile_keys, sis::command_names, sis::issue_files, sis::make_chip},
    });
    return table;
}

const Family* find_family(std::string_view name) {
    const auto found = std::ranges::find(families(), name, &Family::name);
    return found == families().end() ? nullptr : &*found;
}

}  // namespace cardrig::emulator
