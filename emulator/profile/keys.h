#pragma once

#include "common/yaml/shape.h"
#include "emulator/family.h"

namespace cardrig::emulator {

/// Every key of a profile of this family.
const yaml::Shape& profile_shape(const Family& family);

/// Groups keys named `section.name` into one record a section.
std::vector<yaml::Key> in_sections(const std::vector<yaml::Key>& dotted);
/// The value of a key such as `holder.surname`.
const yaml::Node& value_at(const yaml::Node& settings, std::string_view dotted);

yaml::Shape hash_shape();
yaml::Shape file_id_shape();

}  // namespace cardrig::emulator
