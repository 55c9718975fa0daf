#pragma once

#include <memory>
#include <string>
#include <vector>

#include "common/result.h"

namespace cardrig::conformance {

/// What a reader printed.
class Printout {
public:
    Printout(const std::string& out, const std::string& err);
    ~Printout();

    /// Standard output, then standard error.
    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] bool is_json() const;
    /// The strings, numbers and booleans at a valid pointer into standard output.
    [[nodiscard]] std::vector<std::string> at(std::string_view pointer) const;

private:
    struct Document;

    std::string text_;
    std::unique_ptr<Document> document_;
};

/// Picks values out of a printout. Copies share their state, and are safe from several threads at once.
class Query {
public:
    static constexpr std::size_t max_pattern_size = 1000;
    static constexpr std::size_t max_matches = 1000;

    /// An RFC 6901 JSON pointer, in which the step `*` stands for every member. Fails with `adapter.bad-pointer`.
    static Result<Query> from_pointer(const std::string& pointer);
    /// A POSIX extended regular expression, matched within lines. It picks its first group, or else the whole match.
    /// Fails with `adapter.bad-pattern`.
    static Result<Query> from_pattern(const std::string& pattern);

    [[nodiscard]] bool needs_json() const { return pattern_ == nullptr; }
    [[nodiscard]] std::vector<std::string> values(const Printout& printout) const;

private:
    class Pattern;

    std::string pointer_;
    std::shared_ptr<const Pattern> pattern_;
};

}  // namespace cardrig::conformance
