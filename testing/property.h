#pragma once

#include <sstream>

#include <rapidcheck.h>

#include "testing/check.h"

namespace cardrig::testing {

/// Runs a RapidCheck property with a fixed seed, and fails the test with the shrunk counterexample.
template <typename Property>
void check_property(int runs, Property property) {
    rc::detail::TestParams parameters;
    parameters.seed = 1;
    parameters.maxSuccess = runs;
    const rc::detail::TestResult result = rc::detail::checkTestable(property, rc::detail::TestMetadata{}, parameters);
    std::ostringstream message;
    rc::detail::printResultMessage(result, message);
    BOOST_TEST(result.template is<rc::detail::SuccessResult>(), message.str());
}

}  // namespace cardrig::testing
