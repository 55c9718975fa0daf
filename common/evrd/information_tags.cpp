#include "common/evrd/information_tags.h"

#include <algorithm>
#include <array>

namespace cardrig::spec::evrd {

std::span<const InformationTag> information_tags() {
    static constexpr std::array<InformationTag, 484> table{{
#include "common/evrd/information_tags.inc"
    }};
    return table;
}

const InformationTag* find_information_tag(Tag tag) {
    const auto table = information_tags();
    const auto found = std::ranges::find(table, tag, &InformationTag::tag);
    return found == table.end() ? nullptr : &*found;
}

}  // namespace cardrig::spec::evrd
