#pragma once

#include <boost/test/unit_test.hpp>

#include "common/result.h"

namespace cardrig::testing {

/// The value; an error ends the test.
template <typename T>
T must(Result<T> result) {
    BOOST_REQUIRE_MESSAGE(result.has_value(), (result ? "" : result.error().reason + ": " + result.error().message));
    return detail::unwrap(result);
}

/// The reason id, or `success`.
template <typename T>
std::string reason_of(const Result<T>& result) {
    return result ? "success" : result.error().reason;
}

template <typename T>
std::string message_of(const Result<T>& result) {
    return result ? "success" : result.error().message;
}

/// For `BOOST_TEST(contains(text, part))`; shows both on failure.
boost::test_tools::assertion_result contains(std::string_view text, std::string_view part);

/// Reports the running test as skipped, by name, if `available` is false. Where CI is set, that is a failure.
bool proceed_if(bool available, std::string_view what);

}  // namespace cardrig::testing

/// Leaves the test unless the condition holds.
#define NEEDS(condition, what)                              \
    if (!::cardrig::testing::proceed_if(condition, what)) { \
        return;                                             \
    }
