#include "cardrig/cardrig.h"
#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(public_api_test)

BOOST_AUTO_TEST_CASE(problems_carry_their_reason) {
    const Expected<Profile> misspelt = Profile::parse("extends: nl-evrd-1\nvehicel: {}");
    BOOST_TEST(misspelt.problem().reason == "yaml.unknown-key");
    BOOST_TEST(contains(misspelt.problem().message, ":2: "));
    BOOST_CHECK_THROW(static_cast<void>(misspelt.value()), std::runtime_error);
    BOOST_TEST(Profile::load("nl-evrd-1", {.at = "soon"}).problem().reason == "date.invalid");

    Card card = Profile::parse("{extends: nl-evrd-1, faults: [wire: {event: removal}]}").value().make_card();
    BOOST_TEST(card.transmit("00B0000000"_hex).problem().reason == "wire.card-removed");
    BOOST_TEST(card.read({"/no/such/root.pem"}).problem().reason == "file.unreadable");
}

BOOST_AUTO_TEST_CASE(cards_of_one_profile_share_nothing_but_their_seed) {
    const Profile profile = Profile::load("belpic-1.7", {.seed = 7}).value();
    Card first = profile.make_card();
    Card second = profile.make_card();
    BOOST_TEST(first.transmit("0084000008"_hex).value() == second.transmit("0084000008"_hex).value());
    BOOST_TEST(to_hex(first.transmit("0020000108 240000FFFFFFFFFF"_hex).value()) == "63C2");
    first.reset();
    BOOST_TEST(to_hex(first.transmit("00200001"_hex).value()) == "63C2");
    BOOST_TEST(to_hex(second.transmit("00200001"_hex).value()) == "63C3");
    BOOST_TEST(contains(profile.trust_files().begin()->second, "-----BEGIN "));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
