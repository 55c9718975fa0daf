#pragma once

#include "common/yaml/node.h"

namespace cardrig::emulator {

constexpr std::size_t max_faults = 64;

/// The details of each of the profile's faults of one kind, such as `wire`.
inline std::vector<yaml::Node> faults_of_kind(const yaml::Node& settings, std::string_view kind) {
    std::vector<yaml::Node> found;
    for (const yaml::Node& fault : settings["faults"].items()) {
        if (fault[kind]) {
            found.push_back(fault[kind]);
        }
    }
    return found;
}

}  // namespace cardrig::emulator
