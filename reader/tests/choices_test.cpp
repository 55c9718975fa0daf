#include "common/text/unicode.h"
#include "reader/pcsc/pcsc.h"
#include "reader/tests/virtual_cards.h"
#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(choices_test)

BOOST_AUTO_TEST_CASE(the_worst_check_decides_the_verdict) {
    using enum reader::CheckStatus;
    using Statuses = std::vector<reader::CheckStatus>;
    for (const auto& [statuses, verdict] : {std::pair{Statuses{}, "unverified"},
                                            {{skipped, warn}, "unverified"},
                                            {{pass, skipped, warn}, "authentic"},
                                            {{pass, unverified}, "unverified"},
                                            {{unverified, error}, "error"},
                                            {{fail, error, unverified}, "rejected"}}) {
        std::vector<reader::Check> checks;
        for (const reader::CheckStatus status : statuses) {
            checks.push_back({"id", status});
        }
        BOOST_TEST(name_of(reader::verdict_of(checks)) == verdict);
    }
}

BOOST_AUTO_TEST_CASE(a_reader_is_chosen_by_part_of_its_name) {
    const std::vector<reader::pcsc::ReaderState> readers{
        {"Built-in 00", false}, {"ACS ACR39U", true}, {"ACS ACR39U 01", true}, {"Omnikey 00", true}};
    for (const auto& [part, expected] : {std::pair{"", "ACS ACR39U"},
                                         {"omni", "Omnikey 00"},
                                         {" 00", "Omnikey 00"},
                                         {"ACS ACR39U", "ACS ACR39U"},
                                         {"acs", "pcsc.ambiguous-reader"},
                                         {"built", "pcsc.no-card"},
                                         {"Gemalto", "pcsc.no-reader"}}) {
        const Result<std::string> chosen = reader::pcsc::choose_reader(readers, part);
        BOOST_TEST(chosen.value_or(reason_of(chosen)) == expected);
    }
}

BOOST_AUTO_TEST_CASE(a_root_is_taken_as_people_save_it) {
    TestCard card{"nl-evrd-1"};
    const Certificate root = card.options.trust.certificates().at(0).certificate;
    std::string mailed;
    for (const char character : root.pem()) {
        mailed += character == '\n' ? " \r\n\r\n  " : std::string{character};
    }
    for (const Bytes& content :
         {root.der(), to_bytes(mailed), to_bytes("\xEF\xBB\xBF" + root.pem()),
          to_bytes("Belgi\xEB\n" + root.pem() + "bye"), must(encode_text(root.pem(), "UTF-16"))}) {
        card.options.trust = {};
        must(card.options.trust.add_files({{"root", content}}));
        BOOST_TEST(outcome_of(card.read()) == "authentic");
    }
    std::string damaged = root.pem();
    damaged.erase(100, 64);
    for (const std::string& content :
         {std::string{}, std::string{"<html>"}, root.pem() + damaged, root.pem().substr(0, 300)}) {
        BOOST_TEST(reason_of(card.options.trust.add_files({{"root", to_bytes(content)}})) == "trust.malformed");
    }
}

BOOST_AUTO_TEST_CASE(a_certificate_that_poses_as_a_crl_is_no_root) {
    TestCard card{"nl-evrd-1"};
    const Certificate root = card.options.trust.certificates().at(0).certificate;
    card.options.trust = {};
    must(card.options.trust.add_files({{"fetched.crl", root.der()}, {"FETCHED.CRL", to_bytes(root.pem())}}));
    BOOST_TEST(outcome_of(card.read()) == "unverified signer.unknown-root");
}

BOOST_AUTO_TEST_CASE(a_folder_gives_roots_links_and_crls) {
    TestCard card{"nl-evrd-3", "pki: {certificates: {new_root: {publish: never}}}"};
    const Scratch scratch;
    must(write_files(scratch.path(), card.issued.trust));
    scratch.write("notes.txt", "not a certificate");
    card.options.trust = {};
    card.options.require_crl = true;
    must(card.options.trust.add_path(scratch.path()));
    BOOST_TEST(outcome_of(card.read()) == "authentic");
    BOOST_TEST(reason_of(card.options.trust.add_path(scratch.path() / "absent")) == "file.unreadable");
}

BOOST_AUTO_TEST_CASE(of_two_editions_of_a_root_the_valid_one_counts) {
    TestCard card{"nl-evrd-1"};
    card.options.trust = TestCard{"nl-evrd-1", "pki: {certificates: {root: {valid_from: +1y}}}"}.options.trust;
    BOOST_TEST(outcome_of(card.read()) == "rejected signer.not-yet-valid");
    must(card.options.trust.add_files(card.issued.trust));
    BOOST_TEST(outcome_of(card.read()) == "authentic");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
