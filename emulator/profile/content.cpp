#include "emulator/profile/content.h"

#include <algorithm>
#include <array>

namespace cardrig::emulator {
namespace {

auto count_sources(const yaml::Node& node) {
    constexpr std::array sources{"hex", "text", "path"};
    return std::ranges::count_if(sources, [&node](const char* key) { return node[key].is_scalar(); });
}

Result<Bytes> read_once(const yaml::Node& node, std::size_t max_size) {
    if (!node["path"]) {
        return node["hex"] ? node["hex"].hex() : to_bytes(node["text"].text());
    }
    Result<Bytes> content = read_file(node["path"].path(), max_size);
    if (!content) {
        return node["path"].error(content.error().reason, content.error().message);
    }
    return content;
}

}  // namespace

yaml::Shape content_shape(std::vector<yaml::Key> more) {
    using yaml::Shape;
    more.push_back({"hex", Shape::hex(), "The bytes, in hex"});
    more.push_back({"text", Shape::text(), "The bytes, as UTF-8 text"});
    more.push_back({"path", Shape::text(), "A file that holds the bytes, relative to this profile"});
    more.push_back({"repeat", Shape::number(0, 100'000'000), "How many times the bytes follow each other"});
    return Shape::record(std::move(more));
}

yaml::Shape value_or_content(yaml::Shape value) {
    return yaml::Shape::either({std::move(value), content_shape()});
}

bool has_content(const yaml::Node& node) {
    return count_sources(node) > 0;
}

Result<Bytes> read_content(const yaml::Node& node, std::size_t max_size) {
    if (count_sources(node) > 1) {
        return node.error("profile.conflict", "give only one of hex, text and path");
    }
    const Bytes unit = TRY(read_once(node, max_size));
    const std::size_t size = unit.size() * node["repeat"].number(1);
    if (size > max_size) {
        return node.error("profile.too-large", fmt::format("{} bytes are over the limit of {}", size, max_size));
    }
    Bytes content = to_bytes(slice(unit, 0, size));
    content.reserve(size);
    while (content.size() < size) {
        append(content, to_bytes(slice(content, 0, size - content.size())));
    }
    return content;
}

}  // namespace cardrig::emulator
