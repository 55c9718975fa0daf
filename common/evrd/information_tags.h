#pragma once

#include <span>
#include <string_view>

#include "common/tlv.h"

namespace cardrig::spec::evrd {

/// An element of IndividualVehicleInformation. The XML and the TLV form share these names.
struct InformationTag {
    Tag tag;
    Tag parent;              ///< 0 for the root.
    std::string_view name;   ///< Two names occur twice.
    std::size_t max_length;  ///< 0 if there is no limit.

    [[nodiscard]] constexpr bool constructed() const { return (tag & 0x200000U) != 0; }
};

/// All 484, in the order of DA12 Table 12, the root first.
std::span<const InformationTag> information_tags();
/// Null if the table has no such tag.
const InformationTag* find_information_tag(Tag tag);

}  // namespace cardrig::spec::evrd
