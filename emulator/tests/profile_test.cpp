#include "emulator/tests/bench_card.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(profile_test)

BOOST_AUTO_TEST_CASE(every_built_in_profile_is_issued_and_described) {
    BOOST_TEST(emulator::builtin_profile_names().size() >= 8U);
    for (const std::string& name : emulator::builtin_profile_names()) {
        const emulator::Profile profile = must(emulator::load_profile(name));
        BOOST_TEST(!profile.description.empty(), name);
        BOOST_TEST(!emulator::files_of(must(emulator::issue(profile, {current_time()}))).empty(), name);
    }
}

BOOST_AUTO_TEST_CASE(a_wrong_profile_gets_its_line_and_cause) {
    struct Row {
        const char* model;
        std::string line;
        const char* reason;
        const char* words;
    };
    const std::vector<Row> rows{
        {"belpic-1.8", "holder: {surnam: X}", "yaml.unknown-key", "the nearest known key is 'surname'"},
        {"belpic-1.8", "holder: {surname: " + std::string(111, 'x') + "}", "profile.too-long", "holder.surname"},
        {"belpic-1.8", "holder: {surname: ''}", "profile.empty-field", "holder.surname"},
        {"belpic-1.8", "holder: {birth_date: 1962-02-30}", "date.impossible", "holder.birth_date"},
        {"belpic-1.8", "holder: {national_number: 51.09.12-987.19}", "national-number.check-digits", "should be 78"},
        {"belpic-1.8", "document: {card_number: 000000128018}", "card-number.check-digits", "should be 19"},
        {"belpic-1.8", "pin: {value: 123}", "yaml.wrong-value", "4 to 12 digits"},
        {"belpic-1.8", "photo: /dev/null", "profile.not-a-jpeg", "/dev/null"},
        {"belpic-1.8", "format: 2", "profile.format", "format 1"},
        {"nl-evrd-1", "holder: {surname: Живко}", "text.charset", "'Ж' does not exist in ISO-8859-1"},
        {"nl-evrd-1", "status_words: {read_binary: {end_of_fil: 6B00}}", "yaml.unknown-key", "'end_of_file'"},
        {"nl-evrd-1", "faults: [{flip_byte: {file: D001, offset: 9999}}]", "fault.offset", "9999"},
        {"nl-evrd-1", "faults: [{flip_byte: {file: D002, offset: 0}}]", "fault.no-such-file", "D002"},
        {"nl-evrd-1", "files: {D001: {text: x, repeat: 65536}}", "profile.too-large", "65535"},
        {"nl-evrd-1", "files: {D001: {text: x, hex: 00}}", "profile.conflict", "only one"},
        {"nl-evrd-1", "keys: {chip: nl-chip-rs}", "pki.unknown-key", "'nl-chip-rsa'"},
        {"nl-evrd-1", "pki: {certificates: {signer: {extensions: {keyUsage: x}}}}", "pki.extension", "keyUsage"},
        {"nl-evrd-1", "pki: {certificates: {root: {issuer: link}, link: {issuer: root}}}", "pki.issuer-cycle",
         "longer"},
        {"nl-evrd-1", "vehicle_information: [{form: tlv, elements: {Bodi: {}}}]", "yaml.unknown-key", "'Body'"},
    };
    for (const Row& row : rows) {
        const auto result = issue_text(fmt::format("extends: {}\n{}\n", row.model, row.line));
        BOOST_TEST(reason_of(result) == row.reason);
        BOOST_TEST(contains(message_of(result), "card.yaml:2: "));
        BOOST_TEST(contains(message_of(result), row.words));
    }
    BOOST_TEST(reason_of(issue_text("holder: {surname: X}")) == "profile.no-model");
    BOOST_TEST(contains(message_of(issue_text("extends: belpic-18")), "'belpic-1.8'"));
}

BOOST_AUTO_TEST_CASE(extends_follows_paths_and_refuses_cycles) {
    const Scratch scratch;
    scratch.write("base/card.yaml", "extends: nl-evrd-1\nfiles: {d011: {path: b.bin}}\nfaults: [{remove_file: D021}]");
    scratch.write("base/b.bin", "raw");
    scratch.write("mine.yaml", "extends: base/card.yaml\nfaults: [{append: {file: D011, text: '!'}}]");
    const BenchCard card{(scratch.path() / "mine.yaml").string()};
    BOOST_TEST(to_text(card.file("D011")) == "raw!");
    BOOST_TEST(card.file("D021").empty());

    scratch.write("a.yaml", "extends: b.yaml");
    scratch.write("b.yaml", "extends: ./a.yaml");
    BOOST_TEST(reason_of(emulator::load_profile(scratch.path() / "a.yaml")) == "profile.extends-cycle");
}

BOOST_AUTO_TEST_CASE(an_override_is_text_unless_it_looks_like_a_structure) {
    const emulator::Profile profile =
        must(emulator::load_profile("belpic-1.8", {"holder.surname=O'Neil: #1", "pin={value: 0042}", "holder.sex=~"}));
    BOOST_TEST(profile.settings["holder"]["surname"].text() == "O'Neil: #1");
    BOOST_TEST(profile.settings["pin"]["value"].text() + "/" + profile.settings["pin"]["tries"].text() == "0042/3");
    BOOST_TEST(!profile.settings["holder"]["sex"]);
    BOOST_TEST(
        contains(message_of(emulator::load_profile("belpic-1.8", {"holder.x=1"})), "--set holder.x=1: unknown key"));
    BOOST_TEST(reason_of(emulator::load_profile("belpic-1.8", {"holder"})) == "profile.override");
}

BOOST_AUTO_TEST_CASE(wire_faults_hit_the_nth_match_only) {
    BenchCard card{"nl-evrd-1",
                   "faults: [{wire: {command: 00B0, file: D011, nth: 2, answer: 90}},\n"
                   "         {wire: {command: 0088, event: reset, delay_ms: 5}}]"};
    card.send("00A404000B A0000004564556522D3031 00");
    card.send("00A4020402 D001 00");
    BOOST_TEST(card.send("00B0000001") == "789000");
    card.send("00A4020402 D011 00");
    for (const char* expected : {"789000", "90", "789000"}) {
        BOOST_TEST(card.send("00B0000001") == expected);
    }
    const emulator::Reply reply = card.card().process("0088000008 0102030405060708 00"_hex);
    BOOST_TEST((reply.event == emulator::Reply::Event::reset && reply.delay.count() == 5));
    BOOST_TEST(card.send("00B0000001") == "6986");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
