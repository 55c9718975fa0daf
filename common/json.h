#pragma once

#include <string>

#include <nlohmann/json.hpp>

namespace cardrig {

using Json = nlohmann::ordered_json;

/// Indented, with a final newline. Bytes that are not UTF-8 become U+FFFD, and nothing in it can steer a terminal.
inline std::string to_json_text(const Json& json) {
    constexpr bool ascii_only = true;
    return json.dump(2, ' ', ascii_only, Json::error_handler_t::replace) + "\n";
}

}  // namespace cardrig
