#pragma once

#include <string>

/// The commands' own declarations, in other forms than `--help`.
namespace cardrig::cli {

std::string man_page();
std::string bash_completion();

}  // namespace cardrig::cli
