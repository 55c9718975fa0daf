#pragma once

#include <map>

#include "conformance/card/functions.h"
#include "conformance/card/pattern.h"

namespace cardrig::conformance {

using NamedPatterns = std::map<std::string, Pattern>;

/// The meaning of patterns within one case: the suite's named values, and the bytes captured so far.
class Scope {
public:
    /// Both must outlive the scope.
    Scope(const NamedPatterns& values, const FunctionContext& context) : values_(values), context_(context) {}

    /// Both hide a named value of the same name.
    void bind(const std::string& name, Bytes value);
    void define(const std::string& name, const Pattern& pattern) { captures_[name] = pattern; }

    /// The bytes that a pattern stands for. Fails as a function in it does, or with `suite.not-bytes` where the
    /// pattern leaves something open, `suite.unknown-name` or `suite.too-deep`.
    Result<Bytes> evaluate(const Pattern& pattern);

    /// Matches all of `bytes`, and keeps the captures. The first alternative that fits is taken, and a repeat takes
    /// all it can. Fails as `evaluate` does, or with `card.mismatch`, whose message quotes nothing of `bytes`.
    Status match(const Pattern& pattern, ByteView bytes);

private:
    class Matcher;

    Result<Bytes> evaluate(const Pattern& pattern, std::size_t depth);
    Result<Bytes> call(const Pattern& pattern, std::size_t depth);
    [[nodiscard]] Result<const Pattern*> look_up(const std::string& name, std::size_t depth) const;

    const NamedPatterns& values_;
    const FunctionContext& context_;
    NamedPatterns captures_;
};

}  // namespace cardrig::conformance
