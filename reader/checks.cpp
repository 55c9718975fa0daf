#include "reader/checks.h"

#include <algorithm>
#include <array>

namespace cardrig::reader {

Verdict verdict_of(std::span<const Check> checks) {
    const auto has = [checks](CheckStatus status) { return std::ranges::count(checks, status, &Check::status) > 0; };
    if (has(CheckStatus::fail)) {
        return Verdict::rejected;
    }
    if (has(CheckStatus::error)) {
        return Verdict::error;
    }
    return has(CheckStatus::pass) && !has(CheckStatus::unverified) ? Verdict::authentic : Verdict::unverified;
}

std::string_view name_of(CheckStatus status) {
    constexpr std::array names{"pass", "skipped", "warn", "unverified", "error", "fail"};
    return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Verdict verdict) {
    constexpr std::array names{"authentic", "unverified", "rejected", "error"};
    return names.at(static_cast<std::size_t>(verdict));
}

void Checks::add(Check check) {
    const auto earlier = std::ranges::find(checks_, check.id, &Check::id);
    if (earlier == checks_.end()) {
        checks_.push_back(std::move(check));
    } else if (check.status > earlier->status) {
        *earlier = std::move(check);
    }
}

void Checks::pass(std::string id, std::string detail) {
    add({std::move(id), CheckStatus::pass, "", std::move(detail)});
}

void Checks::note(std::string id, CheckStatus status, const Error& cause) {
    add({std::move(id), status, cause.reason, cause.message});
}

bool Checks::record(std::string id, const Status& outcome, std::string detail, CheckStatus otherwise) {
    if (outcome) {
        pass(std::move(id), std::move(detail));
    } else {
        note(std::move(id), otherwise, outcome.error());
    }
    return outcome.has_value();
}

CheckStatus Checks::fail_unless_failed(std::initializer_list<std::string_view> causes) const {
    // A cause that was itself skipped as an echo has gone wrong just the same.
    const auto went_wrong = [causes](const Check& check) {
        return (check.status == CheckStatus::fail || check.status == CheckStatus::skipped) &&
               std::ranges::count(causes, check.id) > 0;
    };
    const bool is_echo = verdict_of(checks_) == Verdict::rejected && std::ranges::any_of(checks_, went_wrong);
    return is_echo ? CheckStatus::skipped : CheckStatus::fail;
}

}  // namespace cardrig::reader
