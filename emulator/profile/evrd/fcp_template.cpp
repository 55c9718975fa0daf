#include "emulator/profile/evrd/fcp_template.h"

namespace cardrig::emulator::evrd {

Result<Bytes> fill_fcp_template(std::string text, const FcpValues& values) {
    using Placeholder = std::pair<std::string_view, std::size_t>;
    for (const auto& [name, value] :
         {Placeholder{"<id>", values.id}, {"<size>", values.size}, {"<used>", values.used}}) {
        for (std::size_t at = 0; (at = text.find(name, at)) != std::string::npos;) {
            text.replace(at, name.size(), to_hex(to_big_endian(value, 2)));
        }
    }
    return parse_hex(text);
}

}  // namespace cardrig::emulator::evrd
