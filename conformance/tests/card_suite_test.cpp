#include <algorithm>

#include "common/text/strings.h"
#include "conformance/tests/card_bench.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(card_suite_test)

/// The reason why `hex` does not match, or `success`.
Status match_pattern(std::string_view text, std::string_view hex) {
    const conformance::NamedPatterns values{{"two", must(conformance::parse_pattern("02"))},
                                            {"loop", must(conformance::parse_pattern("$loop"))}};
    const conformance::FunctionContext context;
    return conformance::Scope{values, context}.match(TRY(conformance::parse_pattern(text)), must(parse_hex(hex)));
}

std::string ids_with(const conformance::Run& run, conformance::Verdict verdict) {
    std::vector<std::string> ids;
    for (const conformance::CaseResult& result : run.cases) {
        if (result.verdict == verdict) {
            ids.push_back(result.id);
        }
    }
    return join(ids, " ");
}

conformance::Run run_whole_suite(reader::Transaction& card, const conformance::CardTestOptions& options) {
    const auto choice = must(conformance::choose_suite(card, card_suites()));
    return must(conformance::test_card(card, choice, choice.cases(), options));
}

/// A virtual card that the suite takes for a real one.
struct SeemingRealCard {
    explicit SeemingRealCard(const std::string& profile)
        : bench(profile_from(profile)),
          channel(*bench.cards, [this](const Exchange& exchange) { exchanges.push_back(exchange); }),
          transaction(must(reader::Transaction::begin(channel))) {}

    [[nodiscard]] long count(Byte instruction, std::string_view status_prefix = "") const {
        return std::ranges::count_if(exchanges, [&](const Exchange& exchange) {
            return exchange.command[1] == instruction &&
                   to_hex(ByteView{exchange.response}.last(2)).starts_with(status_prefix);
        });
    }

    CardBench bench;
    std::vector<Exchange> exchanges;
    ObservedChannel channel;
    reader::Transaction transaction;
};

BOOST_AUTO_TEST_CASE(patterns_match_what_they_describe) {
    const std::vector<std::array<std::string_view, 3>> rows{
        {"63CX", "63C2", "success"},
        {"63CX", "6302", "card.mismatch"},
        {"01 ...", "01", "success"},
        {"01", "0102", "card.mismatch"},
        {"01 [02] 03 | 04", "0103", "success"},
        {"XX*2-3", "01020304", "card.mismatch"},
        {"XX*2-3", "01", "card.mismatch"},
        {"[00]* \"A\"", "000041", "success"},
        {"6F{ 9F33{$two} }", "6F 81 04 9F33 01 02", "success"},
        {"6F{...}", "6F 05 00", "card.mismatch"},
        {"a=XX $a", "0707", "success"},
        {"a=XX $a", "0708", "card.mismatch"},
        {"lc(30{01*2})", "04 30020101", "success"},
        {"size(XX)", "", "suite.not-bytes"},
        {"$three", "", "suite.unknown-name"},
        {"$loop", "", "suite.too-deep"},
        {"6f00", "", "suite.syntax"},
        {"(01", "", "suite.syntax"},
        {"plus(01)", "", "suite.syntax"},
    };
    for (const auto& [pattern, hex, reason] : rows) {
        BOOST_TEST(reason_of(match_pattern(pattern, hex)) == reason, pattern << " on " << hex);
    }
    BOOST_TEST(reason_of(conformance::parse_pattern(std::string(100'000, '('))) == "suite.syntax");
    BOOST_TEST(message_of(match_pattern("30{ 02{01} A0{05{}} }", "3007 020101 A002 0400")) ==
               "expected object 05 at byte 7 of 9, inside 30/A0");
}

BOOST_AUTO_TEST_CASE(a_wrong_suite_file_is_refused_with_its_line) {
    const Scratch scratch;
    const std::string head =
        "format: 1\nname: own\nharmless: A4\nversions: {a: {title: A}}\nrecognise: []\ncases:\n"
        "  - {id: a, title: A, reference: R, steps: [reset]}\n  - {title: B, reference: R, ";
    const std::vector<std::array<std::string, 2>> rows{
        {"id: a, steps: [reset]}", "suite.duplicate-id"},
        {"id: b, steps: [00 A4]}", "suite.syntax"},
        {"id: b, steps: [00 A4 =>]}", "suite.syntax"},
        {"id: b, steps: []}", "suite.syntax"},
        {"id: b, steps: [reset], versions: [b]}", "suite.unknown-name"},
        {"id: b, steps: [reset], varient: {}}", "yaml.unknown-key"},
    };
    for (const auto& [tail, reason] : rows) {
        scratch.write("own.yaml", head + tail);
        const auto suite = conformance::load_card_suite(scratch.path() / "own.yaml");
        BOOST_TEST(reason_of(suite) == reason, tail);
        BOOST_TEST(contains(message_of(suite), "own.yaml:8"));
    }
}

BOOST_AUTO_TEST_CASE(every_built_in_profile_passes) {
    const std::map<std::string, std::string> known_deviations{{"eu-evrc-austria", "eu.registration-a.codes"},
                                                              {"eu-evrc-serbia-2", "eu.atr.field-size"}};
    for (const std::string& name : emulator::builtin_profile_names()) {
        CardBench bench{must(emulator::load_profile(name))};
        const conformance::Run run = run_whole_suite(bench.transaction, bench.options);
        BOOST_TEST(ids_with(run, conformance::Verdict::fail).empty(), name << " fails");
        BOOST_TEST(ids_with(run, conformance::Verdict::warn) ==
                   (known_deviations.contains(name) ? known_deviations.at(name) : ""));
    }
}

BOOST_AUTO_TEST_CASE(the_choices_that_da12_leaves_open_pass) {
    CardBench bench{
        profile_from("{extends: nl-evrd-3, pki: {padding: pss}, security_object: {signer_id: key-id}, "
                     "security_infos: {other_members: 3003060100}, status_words: {read_binary: {end_of_data: 6282}}, "
                     "vehicle_information: [{form: tlv, elements: {Body: {CocDataGroup: {Type: T}}}}, {form: xml}]}")};
    const conformance::Run run = run_whole_suite(bench.transaction, bench.options);
    BOOST_TEST(ids_with(run, conformance::Verdict::fail) + ids_with(run, conformance::Verdict::warn) == "");
}

BOOST_AUTO_TEST_CASE(the_specimen_passes_all_that_needs_no_private_key) {
    NEEDS_SPECIMEN();
    std::string profile = "extends: nl-evrd-1\nfiles:\n";
    for (const char* id : {"000D", "001D", "C001", "C011", "D001", "D011", "D021", "E001", "E011"}) {
        profile += fmt::format("  {0}: {{path: '{1}/{0}.bin'}}\n", id, specimen_directory().string());
    }
    CardBench bench{profile_from(profile), must(parse_time("2014-01-01"))};
    const conformance::Run run = run_whole_suite(bench.transaction, bench.options);
    BOOST_TEST(ids_with(run, conformance::Verdict::fail) == "nl.internal-authenticate.success");
    BOOST_TEST(ids_with(run, conformance::Verdict::warn) + ids_with(run, conformance::Verdict::skipped) == "");
}

BOOST_AUTO_TEST_CASE(a_real_vehicle_card_signs_three_times_at_most) {
    SeemingRealCard healthy{"extends: nl-evrd-1"};
    const conformance::Run run = run_whole_suite(healthy.transaction, {current_time()});
    BOOST_TEST(healthy.count(ins::internal_authenticate, "9000") == 3);
    BOOST_TEST(ids_with(run, conformance::Verdict::fail) == "");
    BOOST_TEST(contains(ids_with(run, conformance::Verdict::skipped), "nl.select-application.blocked"));

    SeemingRealCard lax{"{extends: nl-evrd-1, faults: [wire: {command: '0088', onwards: true, answer: 019000}]}"};
    const conformance::Run lax_run = run_whole_suite(lax.transaction, {current_time()});
    BOOST_TEST(lax.count(ins::internal_authenticate) == 3);
    BOOST_TEST(contains(ids_with(lax_run, conformance::Verdict::skipped), "nl.internal-authenticate.success"));
}

BOOST_AUTO_TEST_CASE(a_real_belgian_card_gets_no_pin_and_no_write_unasked) {
    for (const char* profile : {"extends: belpic-1.1", "extends: belpic-1.8"}) {
        SeemingRealCard card{profile};
        const conformance::Run run = run_whole_suite(card.transaction, {.now = current_time(), .pin = "1234"});
        BOOST_TEST(ids_with(run, conformance::Verdict::fail) == "");
        for (const Byte instruction : "20 24 2C D6 0E 44 04 46 82 F2 F4 F6 F8"_hex) {
            BOOST_TEST(card.count(instruction) == 0, profile << " got instruction " << int{instruction});
        }
    }
}

BOOST_AUTO_TEST_CASE(a_destructive_run_leaves_the_pin_as_it_was) {
    SeemingRealCard card{"{extends: belpic-1.7, pin: {value: 567890}}"};
    const conformance::Run run =
        run_whole_suite(card.transaction, {.now = current_time(), .destructive = true, .pin = "567890"});
    BOOST_TEST(ids_with(run, conformance::Verdict::fail) == "");
    BOOST_TEST(contains(ids_with(run, conformance::Verdict::pass), "belpic.verify.wrong-pin"));
    BOOST_TEST(card.count(ins::verify, "63C1") == 0);
    BOOST_TEST(must(card.transaction.send_raw("00 20 00 01"_hex)).status.hex() == "63C3");
    BOOST_TEST(must(card.transaction.send_raw("00 20 00 01 08 26567890FFFFFFFF"_hex)).status.hex() == "9000");
}

BOOST_AUTO_TEST_CASE(a_mistyped_pin_costs_one_try) {
    SeemingRealCard card{"extends: belpic-1.8"};
    const auto choice = must(conformance::choose_suite(card.transaction, card_suites()));
    const auto run = test_card(card.transaction, choice, choice.cases(),
                               {.now = current_time(), .destructive = true, .pin = "4321"});
    BOOST_TEST(reason_of(run) == "card.pin-refused");
    BOOST_TEST(message_of(run).find("4321") == std::string::npos);
    BOOST_TEST(card.count(ins::verify) == 1);
}

BOOST_AUTO_TEST_CASE(reports_on_a_card_in_a_reader_mask_its_data) {
    const Scratch scratch;
    scratch.write("odd.yaml",
                  "extends: nl-evrd-1\nnational: {registration_number: GEHEIM7}\n"
                  "faults: [wire: {command: 00B0010110, answer: 47454845494D379000}]\n");
    const std::string test =
        "cardrig run odd.yaml -- cardrig test-card --force --json r.json --junit r.xml --html r.html";
    const std::string search = " >r.txt; echo $?; grep -liE 'GEHEIM7|47454845494D37' r.*";
    BOOST_TEST(scratch.run(test + search).out == "1\n");
    BOOST_TEST(contains(scratch.run(test + " --keep-personal-data" + search).out, "r.json"));
}

BOOST_AUTO_TEST_CASE(the_command_lists_selects_and_refuses) {
    const Scratch scratch;
    BOOST_TEST(contains(scratch.succeed("cardrig test-card --list --only 'nl.sod.*'"), "nl.sod.hashes"));
    BOOST_TEST(contains(scratch.succeed("cardrig test-card --card nl-evrd-1 --suite eu-evrc"), "14 passed"));
    for (const char* arguments : {"--suite nl-evrd:4", "--suite nl", "--only 'belpic.*'", "--pin 1234"}) {
        BOOST_TEST(scratch.run(std::string{"cardrig test-card --card nl-evrd-1 "} + arguments).status == 2, arguments);
    }
}

BOOST_AUTO_TEST_CASE(a_card_that_leaves_ends_the_run) {
    SeemingRealCard card{"{extends: nl-evrd-1, faults: [wire: {command: '0088', event: removal}]}"};
    const auto choice = must(conformance::choose_suite(card.transaction, card_suites()));
    BOOST_TEST(reason_of(test_card(card.transaction, choice, choice.cases(), {current_time()})) == wire::card_removed);
}

BOOST_AUTO_TEST_CASE(an_unknown_card_is_named_by_its_atr) {
    CardBench bench{profile_from("{extends: eu-evrc, select: {application: F001020304}}")};
    const auto choice = conformance::choose_suite(bench.transaction, card_suites());
    BOOST_TEST(reason_of(choice) == "card.unknown");
    BOOST_TEST(contains(message_of(choice), "3B 87 81"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
