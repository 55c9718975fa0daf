#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(sis_suite_test)

BOOST_FIXTURE_TEST_CASE(both_dialects_pass_and_stay_unverified_through_pcsc, Scratch) {
    for (const char* profile : {"be-sis", "be-sis-acr38"}) {
        BOOST_TEST(
            contains(succeed(fmt::format("cardrig run {} -- cardrig test-card", profile)), "10 passed, 0 failed\n"));
        BOOST_TEST(run(fmt::format("cardrig run {} -- cardrig read", profile)).status == 4);
    }
}

BOOST_FIXTURE_TEST_CASE(each_case_can_object, Scratch) {
    for (const auto& [change, objection] : std::initializer_list<std::pair<const char*, const char*>>{
             {"atr=3B04A2131091", "sis.chip.header fail"},
             {"commands=[read_b0]", "sis.reader.card-type warn"},
             {"dialect=acr38' --set 'commands=[select_card_type, read_b0]", "sis.reader.old-dialect fail"},
             {"dialect=acr38' --set 'commands=[select_card_type, read_b0]", "sis.reader.whole-card fail"},
             {"memory.application=A0000000340100' --suite 'be-sis:ccid", "sis.directory.application fail"},
             {"memory.unlisted=[0010]", "sis.directory.file-table warn"},
             {"faults=[{flip_byte: {file: 0010, offset: 9}}]", "sis.files.checksum warn"},
             {"holder.national_number={hex: 05109129871F}", "sis.fields.national-number fail"},
             {"holder.national_number=51091298719", "sis.fields.check-digits warn"},
             {"holder.birth_date={hex: 29021964}", "sis.fields.dates fail"},
             {"holder.sex={text: X}", "sis.fields.sex fail"},
         }) {
        const ShellResult result =
            run(fmt::format("cardrig test-card --card be-sis --set '{}' --json r.json --force >&2; "
                            "grep -E '\"(id|verdict)\"' r.json | cut -d '\"' -f 4 | xargs",
                            change));
        BOOST_TEST(contains(result.out, objection));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
