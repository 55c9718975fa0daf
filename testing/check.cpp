#include "testing/check.h"

#include <cstdlib>
#include <iostream>

namespace cardrig::testing {
namespace {

constexpr int skipped_status = 77;
bool any_skipped = false;

}  // namespace

boost::test_tools::assertion_result contains(std::string_view text, std::string_view part) {
    boost::test_tools::assertion_result result{text.find(part) != std::string_view::npos};
    result.message() << "looked for '" << part << "' in:\n" << text;
    return result;
}

bool proceed_if(bool available, std::string_view what) {
    if (available) {
        return true;
    }
    BOOST_REQUIRE_MESSAGE(std::getenv("CI") == nullptr, "missing in CI: " << what);
    std::cout << "skipped " << boost::unit_test::framework::current_test_case().full_name() << ": needs " << what
              << '\n';
    any_skipped = true;
    return false;
}

}  // namespace cardrig::testing

int main(int argc, char** argv) {
    const int status = boost::unit_test::unit_test_main([] { return true; }, argc, argv);
    return status == 0 && cardrig::testing::any_skipped ? cardrig::testing::skipped_status : status;
}
