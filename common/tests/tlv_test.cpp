#include "common/tlv.h"

#include "testing/check.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(tlv_test)

BOOST_AUTO_TEST_CASE(lengths_take_the_shortest_form) {
    for (const auto& [size, header] :
         {std::pair{0U, "9F3300"}, {127U, "9F337F"}, {128U, "9F338180"}, {255U, "9F3381FF"}, {256U, "9F33820100"}}) {
        const Bytes encoded = encode_tlv(0x9F33, Bytes(size, 7));
        BOOST_TEST(to_hex(slice(encoded, 0, encoded.size() - size)) == header);
        BOOST_TEST(must(first_tlv(encoded)).value.size() == size);
    }
}

BOOST_AUTO_TEST_CASE(a_path_leads_through_templates_and_padding) {
    const Bytes file = "78 00 00 FF BF8700 07 9F8701 01 2A 0000"_hex;
    BOOST_TEST(to_hex(find_tlv(file, {0xBF8700, 0x9F8701}).value()) == "2A");
    BOOST_TEST(!find_tlv(file, {0xBF8700, 0x80}));
}

BOOST_AUTO_TEST_CASE(malformed_objects_name_their_fault) {
    BOOST_TEST(reason_of(parse_tlvs("9F"_hex)) == "tlv.truncated");
    BOOST_TEST(reason_of(parse_tlvs("80"_hex)) == "tlv.truncated");
    BOOST_TEST(reason_of(parse_tlvs("80 82 01"_hex)) == "tlv.truncated");
    BOOST_TEST(reason_of(parse_tlvs("80 84 FFFFFFFF 00"_hex)) == "tlv.truncated");
    BOOST_TEST(reason_of(parse_tlvs("30 80 0000"_hex)) == "tlv.indefinite-length");
    BOOST_TEST(reason_of(parse_tlvs("80 85 0000000001 00"_hex)) == "tlv.overlong");
    BOOST_TEST(reason_of(parse_tlvs("9F 81 81 81 01 00"_hex)) == "tlv.overlong");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
