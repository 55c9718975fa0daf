#include "cli/issue_arguments.h"

#include "conformance/reader/suite.h"

namespace cardrig::cli {

void IssueArguments::declare(Arguments& arguments) {
    arguments.option("--set KEY=VALUE", overrides, "Change one value of the profile");
    arguments.option("--at DATE", at, "Take this date, or this time in UTC, for now");
    arguments.option("--seed N", seed, "Make challenges and nonces repeatable");
    arguments.option("--pki DIR", pki, "Sign with the keys that 'cardrig pki init' made");
}

Result<Time> IssueArguments::now() const {
    if (!at) {
        return current_time();
    }
    const Result<Time> time = parse_time(*at);
    if (!time) {
        return bad_input(time.error().reason, "--at: {}", time.error().message);
    }
    return *time;
}

Result<emulator::IssueOptions> IssueArguments::options() const {
    return emulator::IssueOptions{TRY(now()), pki};
}

Result<emulator::Profile> IssueArguments::load(const std::string& reference) const {
    return conformance::is_case_locator(reference) ? conformance::load_case_profile(reference, overrides)
                                                   : emulator::load_profile(reference, overrides);
}

Result<emulator::IssuedCard> IssueArguments::issue(const std::string& reference) const {
    const emulator::Profile profile = TRY(load(reference));
    return emulator::issue(profile, TRY(options()));
}

std::unique_ptr<emulator::Card> IssueArguments::make_card(const emulator::IssuedCard& issued) const {
    return emulator::make_card(issued.image, make_random_source(seed));
}

}  // namespace cardrig::cli
