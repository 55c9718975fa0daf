#define BOOST_TEST_MODULE my_card_code

#include <boost/test/unit_test.hpp>
#include <cardrig/cardrig.h>

using cardrig::Bytes;
using cardrig::Profile;
using cardrig::Reading;

BOOST_AUTO_TEST_CASE(the_last_wrong_pin_blocks_the_card) {
    cardrig::Card card = Profile::load("belpic-1.8", {{"pin.tries_left=1"}}).value().make_card();

    const Bytes verify_0000{0x00, 0x20, 0x00, 0x01, 0x08, 0x24, 0x00, 0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    const Bytes blocked{0x69, 0x83};
    BOOST_TEST(card.transmit(verify_0000).value() == blocked);
}

BOOST_AUTO_TEST_CASE(a_genuine_card_gives_its_holder) {
    const Reading reading =
        Profile::load("belpic-1.8", {{"holder.surname=Peeters"}}).value().make_card().read().value();

    BOOST_TEST((reading.verdict == Reading::Verdict::authentic));
    BOOST_TEST(reading.data.at("holder.surname") == "Peeters");
}

BOOST_AUTO_TEST_CASE(a_cloned_chip_is_rejected) {
    const Profile clone = Profile::parse("{extends: nl-evrd-1, faults: [chip_key: spare-rsa-2048]}").value();
    const Reading reading = clone.make_card().read().value();

    BOOST_TEST((reading.verdict == Reading::Verdict::rejected));
    BOOST_TEST(!reading.chip_proved);
    BOOST_TEST(reading.data.empty());
}
