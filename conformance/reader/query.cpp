#include "conformance/reader/query.h"

#include <array>

#include <nlohmann/json.hpp>
#include <regex.h>

#include "common/text/strings.h"

namespace cardrig::conformance {
namespace {

using JsonNodes = std::vector<const nlohmann::json*>;

/// `step` is one reference token of a pointer, still escaped.
JsonNodes step_into(const JsonNodes& parents, std::string_view step) {
    const nlohmann::json::json_pointer pointer{fmt::format("/{}", step)};
    JsonNodes children;
    for (const nlohmann::json* parent : parents) {
        if (step == "*" && parent->is_structured()) {
            for (const nlohmann::json& member : *parent) {
                children.push_back(&member);
            }
        } else if (parent->is_array()) {
            const std::int64_t index = parse_integer(step).value_or(-1);
            if (index >= 0 && std::cmp_less(index, parent->size())) {
                children.push_back(&parent->at(static_cast<std::size_t>(index)));
            }
        } else if (parent->contains(pointer.back())) {
            children.push_back(&parent->at(pointer.back()));
        }
    }
    return children;
}

}  // namespace

/// The unordered kind is parsed and freed without recursion, so no depth of nesting can overflow the stack.
struct Printout::Document {  // NOLINT(bugprone-exception-escape): the library's null constructor never throws.
    nlohmann::json root;
};

Printout::Printout(const std::string& out, const std::string& err)
    : text_(out + (out.empty() || err.empty() || out.ends_with('\n') ? "" : "\n") + err),
      document_(std::make_unique<Document>()) {
    document_->root = nlohmann::json::parse(out, nullptr, /*allow_exceptions=*/false);
}

Printout::~Printout() = default;

bool Printout::is_json() const {
    return !document_->root.is_discarded();
}

std::vector<std::string> Printout::at(std::string_view pointer) const {
    JsonNodes nodes{&document_->root};
    for (const std::string_view step : split(pointer.substr(1), '/')) {
        nodes = step_into(nodes, step);
    }
    std::vector<std::string> values;
    for (const nlohmann::json* node : nodes) {
        if (node->is_string()) {
            values.push_back(node->get<std::string>());
        } else if (node->is_number() || node->is_boolean()) {
            values.push_back(node->dump());
        }
    }
    return values;
}

/// The C library's matcher, because std::regex overflows the stack on a long line.
class Query::Pattern {
public:
    explicit Pattern(const std::string& source)
        : status_(regcomp(&compiled_, source.c_str(), REG_EXTENDED | REG_NEWLINE)) {}
    Pattern(const Pattern&) = delete;
    Pattern& operator=(const Pattern&) = delete;
    ~Pattern() {
        if (status_ == 0) {
            regfree(&compiled_);
        }
    }

    [[nodiscard]] Status check() const {
        if (status_ == 0) {
            return {};
        }
        std::array<char, 200> message{};
        regerror(status_, &compiled_, message.data(), message.size());
        return bad_input("adapter.bad-pattern", "not an extended regular expression: {}", message.data());
    }

    /// The first match in each line.
    [[nodiscard]] std::vector<std::string> matches(std::string_view text) const {
        // The matcher's time can grow with the square of a line's length.
        constexpr std::size_t max_line_size = 4096;
        std::vector<std::string> found;
        while (!text.empty() && found.size() < max_matches) {
            std::string line{take_line(text).substr(0, max_line_size)};
            std::erase_if(line, [](char letter) { return letter == '\r' || letter == '\0'; });
            std::array<regmatch_t, 2> groups{};
            if (regexec(&compiled_, line.c_str(), groups.size(), groups.data(), 0) == 0) {
                const regmatch_t picked = groups[compiled_.re_nsub == 0 ? 0 : 1];
                found.push_back(
                    picked.rm_so < 0 ? "" : std::string{line.begin() + picked.rm_so, line.begin() + picked.rm_eo});
            }
        }
        return found;
    }

private:
    regex_t compiled_{};
    int status_;
};

Result<Query> Query::from_pointer(const std::string& pointer) {
    try {
        if (!nlohmann::json::json_pointer{pointer}.empty()) {
            Query query;
            query.pointer_ = pointer;
            return query;
        }
    } catch (const nlohmann::json::parse_error&) {
        // Refused below, like the empty pointer.
    }
    return bad_input("adapter.bad-pointer", "'{}' is not a JSON pointer such as /holder/name", pointer);
}

Result<Query> Query::from_pattern(const std::string& pattern) {
    if (pattern.empty() || pattern.size() > max_pattern_size) {
        return bad_input("adapter.bad-pattern", "a pattern has 1 to {} bytes", max_pattern_size);
    }
    Query query;
    query.pattern_ = std::make_shared<const Pattern>(pattern);
    TRY(query.pattern_->check());
    return query;
}

std::vector<std::string> Query::values(const Printout& printout) const {
    return pattern_ ? pattern_->matches(printout.text()) : printout.at(pointer_);
}

}  // namespace cardrig::conformance
