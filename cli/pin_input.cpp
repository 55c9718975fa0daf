#include "cli/pin_input.h"

#include <unistd.h>

#include "common/text/strings.h"
#include "common/text/text_file.h"

namespace cardrig::cli {

Result<std::string> obtain_pin(const std::optional<std::string>& file) {
    if (file) {
        constexpr std::size_t max_size = 4096;
        const std::string text = TRY(read_text_file(*file, max_size));
        std::string_view rest = text;
        return std::string{trim(take_line(rest))};
    }
    const char* typed = isatty(STDIN_FILENO) != 0 ? getpass("PIN: ") : nullptr;
    if (typed == nullptr) {
        return bad_input("arguments.invalid", "there is no terminal to ask for the PIN; give --pin-file FILE");
    }
    return std::string{trim(typed)};
}

}  // namespace cardrig::cli
