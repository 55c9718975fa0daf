#pragma once

#include "common/yaml/document.h"
#include "conformance/card/runner.h"
#include "testing/environment.h"

namespace cardrig::testing {

inline const std::vector<conformance::CardSuite>& card_suites() {
    static const auto suites = must(conformance::builtin_card_suites());
    return suites;
}

/// A virtual card, ready for a suite.
struct CardBench {
    explicit CardBench(const emulator::Profile& profile, Time time = current_time())
        : cards(must(conformance::VirtualCards::create(profile, {time}, 1))),
          transaction(must(reader::Transaction::begin(*cards))),
          options{.now = time, .virtual_cards = cards.get()} {}

    conformance::SuiteChoice choose() { return must(conformance::choose_suite(transaction, card_suites())); }
    conformance::CardTester tester(const conformance::SuiteChoice& choice) {
        return must(conformance::CardTester::start(transaction, choice, options));
    }

    std::unique_ptr<conformance::VirtualCards> cards;
    reader::Transaction transaction;
    conformance::CardTestOptions options;
};

inline emulator::Profile profile_from(const std::string& text) {
    return must(emulator::resolve_profile(must(yaml::parse(text, "test.yaml")), "test"));
}

}  // namespace cardrig::testing
