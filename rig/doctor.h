#pragma once

#include <string>
#include <vector>

namespace cardrig::rig {

struct Diagnosis {
    std::string subject;
    bool works = false;
    std::string finding;
    std::string remedy;  ///< A shell command, for what does not work.
};

/// Tries both kinds of private readers, and asks the system's PC/SC service for its readers. Talks to no card.
/// A check is left out if an earlier one shows that it cannot work.
std::vector<Diagnosis> diagnose();

}  // namespace cardrig::rig
