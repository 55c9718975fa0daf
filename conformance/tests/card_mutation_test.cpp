#include <algorithm>
#include <set>

#include "conformance/tests/card_bench.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(card_mutation_test)

using conformance::CardCase;
using conformance::CaseResult;
using yaml::Node;

const Node& mutations() {
    static const Node table = must(yaml::load(source_directory() / "conformance/tests/card_mutations.yaml"));
    return table;
}

/// How a built-in profile fares before anything is changed.
struct HealthyModel {
    explicit HealthyModel(const std::string& name) : profile(must(emulator::load_profile(name))) {
        CardBench bench{profile};
        choice = bench.choose();
        conformance::CardTester tester = bench.tester(choice);
        for (const CardCase* card_case : choice.cases()) {
            results.emplace_back(card_case, must(tester.run(*card_case)));
            BOOST_TEST(name_of(results.back().second.verdict) == "pass", name << ": " << card_case->id);
        }
    }

    /// The first of the cases that objects to the changed card. Its id is empty if none does.
    [[nodiscard]] CaseResult objection(const Node& changes, const std::vector<const CardCase*>& cases) const {
        CardBench bench{must(emulator::derive_profile(profile, changes))};
        conformance::CardTester tester = bench.tester(choice);
        for (const CardCase* card_case : cases) {
            CaseResult result = must(tester.run(*card_case));
            if (result.verdict == conformance::Verdict::fail || result.verdict == conformance::Verdict::warn) {
                return result;
            }
        }
        return {};
    }

    /// Only a case that is given a status word can notice that it has changed.
    [[nodiscard]] std::vector<const CardCase*> cases_given(ByteView word) const {
        const auto is_given = [word](const Exchange& exchange) {
            const ByteView status = ByteView{exchange.response}.last(2);
            const bool holds_count = word[0] == 0x63 || word[0] == 0x6C;
            return status[0] == word[0] && (holds_count || status[1] == word[1]);
        };
        std::vector<const CardCase*> cases;
        for (const auto& [card_case, result] : results) {
            if (std::ranges::any_of(result.trace.exchanges, is_given)) {
                cases.push_back(card_case);
            }
        }
        return cases;
    }

    emulator::Profile profile;
    conformance::SuiteChoice choice;
    std::vector<std::pair<const CardCase*, CaseResult>> results;
};

const HealthyModel& healthy(const std::string& name) {
    static std::map<std::string, HealthyModel> models;
    return models.try_emplace(name, name).first->second;
}

bool is_listed_as_unreachable(const std::string& model, const std::string& word, std::size_t& count) {
    const bool listed = std::ranges::any_of(mutations()["unreachable"].items(), [&](const Node& entry) {
        return std::ranges::count(entry["models"].texts(), model) != 0 &&
               std::ranges::count(entry["words"].texts(), word) != 0 && entry["reason"];
    });
    count += listed ? 1 : 0;
    return listed;
}

BOOST_AUTO_TEST_CASE(a_changed_status_word_is_caught_unless_listed) {
    std::size_t listed_and_present = 0;
    for (const std::string& name : mutations()["models"].texts()) {
        const HealthyModel& model = healthy(name);
        for (const Node::Entry& command : model.profile.settings["status_words"].entries()) {
            for (const Node::Entry& condition : command.value.entries()) {
                if (!condition.value) {
                    continue;
                }
                const std::string word = command.key + "." + condition.key;
                const Node changes = must(yaml::parse(
                    fmt::format("status_words: {{{}: {{{}: 6F40}}}}", command.key, condition.key), "mutation"));
                const CaseResult caught = model.objection(changes, model.cases_given(condition.value.hex()));
                BOOST_TEST_MESSAGE(name << " " << word << ": "
                                        << (caught.id.empty() ? "no case" : name_of(caught.verdict) + " " + caught.id));
                BOOST_TEST(caught.id.empty() == is_listed_as_unreachable(name, word, listed_and_present),
                           name << " " << word << " is caught by '" << caught.id << "'");
            }
        }
    }
    std::size_t listed = 0;
    for (const Node& entry : mutations()["unreachable"].items()) {
        listed += entry["models"].items().size() * entry["words"].items().size();
    }
    BOOST_TEST(listed == listed_and_present, "the list names status words that the models do not have");
}

/// Turns `edit: [FILE, OLD, NEW]` into a fault that replaces the last OLD in the file.
Node changes_of(const Node& row, const emulator::Profile& profile) {
    if (!row["edit"]) {
        return row["change"];
    }
    const std::vector<Node>& edit = row["edit"].items();
    const auto files = emulator::files_of(must(emulator::issue(profile, {current_time()})));
    const auto file = std::ranges::find(files, Path{edit.at(0).text() + ".bin"}, &NamedFile::name);
    BOOST_REQUIRE(file != files.end());
    std::string content = to_hex(file->content, " ");
    const std::string old = to_hex(edit.at(1).hex(), " ");
    BOOST_REQUIRE_MESSAGE(content.rfind(old) != std::string::npos, row.where() << ": the file has no such bytes");
    content.replace(content.rfind(old), old.size(), edit.at(2).text());
    return must(yaml::parse(fmt::format("faults: [replace: {{file: {}, hex: {}}}]", edit[0].text(), content), "edit"));
}

BOOST_AUTO_TEST_CASE(each_structural_rule_catches_a_card_that_breaks_it) {
    std::set<std::string> covered;
    for (const Node::Entry& group : mutations()["structure"].entries()) {
        const HealthyModel& model = healthy(group.key);
        const std::vector<const CardCase*> cases = model.choice.cases();
        for (const Node& row : group.value.items()) {
            const auto named = std::ranges::find(cases, row["case"].text(), &CardCase::id);
            BOOST_REQUIRE_MESSAGE(named != cases.end(), row.where() << ": no such case");
            const CaseResult caught = model.objection(changes_of(row, model.profile), {*named});
            BOOST_TEST_MESSAGE(group.key << " " << caught.id << ": " << caught.detail);
            BOOST_TEST((row["says"] && contains(caught.detail, row["says"].text())), row.where()
                                                                                         << ": " << caught.detail);
            covered.insert(caught.id);
        }
    }
    for (const std::string& name : mutations()["models"].texts()) {
        for (const auto& [card_case, result] : healthy(name).results) {
            const bool is_structural = result.trace.exchanges.empty();
            BOOST_TEST((!is_structural || covered.contains(card_case->id)), "nothing breaks " << card_case->id);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
