#include "reader/replay.h"
#include "reader/tests/virtual_cards.h"
#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(specimen_reading_test)

Result<reader::Reading> replay_specimen(const char* name, reader::Procedure procedure, const char* at,
                                        bool trusted = true) {
    reader::ReplayChannel channel{must(load_trace(specimen_directory() / name)), name};
    reader::ReadOptions options{
        .now = must(parse_time(at)), .random = channel.challenges(), .procedure = procedure, .replay = true};
    if (trusted) {
        must(options.trust.add_path(specimen_directory() / "csca.pem"));
    }
    Result<reader::Reading> reading = reader::read_card(channel, options);
    BOOST_TEST((!reading || channel.remaining() == 0));
    return reading;
}

BOOST_AUTO_TEST_CASE(the_dutch_trace_is_authentic_until_its_signer_expires) {
    NEEDS_SPECIMEN();
    const reader::Reading reading = must(replay_specimen("trace-nl.txt", reader::Procedure::automatic, "2014-01-01"));
    BOOST_TEST(outcome_of(reading) == "authentic");
    BOOST_TEST(reason_in(reading, "chip") == "pass");
    BOOST_TEST(reason_in(reading, "signer.revocation") == "crl.missing");
    BOOST_TEST(reading.data.text("vehicle.registration_number") == "1-RDW-01");
    BOOST_TEST(reading.data.text("vehicle.registration_date") == "2014-01-01");
    BOOST_TEST(reading.data.text("vehicle_information.0.Body.CocDataGroup.MassOfTheVehicleInRunningOrder") == "1856");
    BOOST_TEST(reading.unsigned_sections.empty());
    BOOST_TEST(outcome_of(must(replay_specimen("trace-nl.txt", reader::Procedure::nl, "2026-01-01"))) ==
               "unverified signer.expired");
}

BOOST_AUTO_TEST_CASE(the_european_trace_leaves_file_c_unverified) {
    NEEDS_SPECIMEN();
    const reader::Reading reading = must(replay_specimen("trace-eu.txt", reader::Procedure::eu, "2014-01-01"));
    BOOST_TEST(outcome_of(reading) == "authentic");
    BOOST_TEST(reading.unsigned_sections == (std::vector<std::string>{"national", "vehicle_information"}));
    BOOST_TEST(reason_of(replay_specimen("trace-eu.txt", reader::Procedure::nl, "2014-01-01")) == "replay.diverged");
}

BOOST_AUTO_TEST_CASE(a_missing_root_is_named_with_its_key_and_address) {
    NEEDS_SPECIMEN();
    const reader::Reading reading = must(replay_specimen("trace-nl.txt", reader::Procedure::nl, "2014-01-01", false));
    BOOST_TEST(outcome_of(reading) == "unverified signer.unknown-root");
    for (const char* part : {"CN=CSCA GAT NL eVRD", "925187BD8DE7DFBF323C6669297FDAEB8AB4ABB4",
                             "/crl/CSCAGATNLeVRD-01.crl", "docs/real-cards.md"}) {
        BOOST_TEST(contains(reading.checks.at(1).detail, part));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
