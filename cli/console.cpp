#include "cli/console.h"

#include <cstdio>

#include "common/text/unicode.h"

namespace cardrig::cli {

void print(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stdout);
    std::fflush(stdout);
}

void print_notice(std::string_view message) {
    std::fputs(fmt::format("cardrig: {}\n", printable_lines(message)).c_str(), stderr);
}

}  // namespace cardrig::cli
