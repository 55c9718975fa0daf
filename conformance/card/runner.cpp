#include "conformance/card/runner.h"

#include "common/text/strings.h"

namespace cardrig::conformance {
namespace {

/// Lets a command be formed for the guard to refuse.
constexpr const char* stand_in_pin = "0000";

/// What a card got wrong, if anything. Any other error passes through.
Result<std::optional<Error>> complaint_in(const Status& status) {
    if (status) {
        return std::nullopt;
    }
    if (status.error().kind != ErrorKind::bad_data) {
        return Failure{status.error()};
    }
    return status.error();
}

Result<Bytes> no_file_yet(FileId /*file*/) {
    return bad_input("suite.unknown-name", "no file has been read before a card is recognised");
}

Status recognise_card(reader::Transaction& card, const CardSuite& suite, const Recognition& recognition) {
    const CardVersion& version = *TRY(suite.find_version(recognition.version));
    const FunctionContext context{{}, make_random_source(), no_file_yet};
    Scope scope{version.values, context};
    scope.bind("atr", card.atr());
    CardGuard guard{suite, false};
    return Dialogue{card, guard, version, scope, Masking::personal_data}.run(recognition.steps);
}

std::string describe_round(const NamedPatterns& round) {
    std::vector<std::string> parts;
    for (const auto& [name, pattern] : round) {
        parts.push_back(fmt::format("{} {}", name, pattern.source));
    }
    return parts.empty() ? "" : fmt::format("for {}: ", join(parts, ", "));
}

}  // namespace

std::vector<const CardCase*> SuiteChoice::cases() const {
    std::vector<const CardCase*> applying;
    for (const CardCase& card_case : suite->cases) {
        if (card_case.standing.contains(version->name)) {
            applying.push_back(&card_case);
        }
    }
    return applying;
}

bool SuiteChoice::presents_pin() const {
    return version->sequences.contains("restore");
}

Result<SuiteChoice> choose_suite(reader::Transaction& card, std::span<const CardSuite> suites) {
    std::vector<std::string> names;
    for (const CardSuite& suite : suites) {
        for (const Recognition& recognition : suite.recognitions) {
            if (!TRY(complaint_in(recognise_card(card, suite, recognition)))) {
                return SuiteChoice{&suite, TRY(suite.find_version(recognition.version))};
            }
        }
        names.push_back(suite.name);
    }
    return communication_failure(
        "card.unknown", "no suite recognises the card with ATR {} (tried: {}); --suite NAME:VERSION forces one",
        to_hex(card.atr(), " "), join(names, ", "));
}

CardTester::CardTester(reader::Transaction& card, SuiteChoice choice, CardTestOptions options)
    : card_(card), choice_(choice), options_(std::move(options)) {
    if (options_.virtual_cards == nullptr) {
        guard_ = CardGuard{*choice.suite, options_.destructive};
    } else if (!options_.pin) {
        options_.pin = options_.virtual_cards->profile().settings["pin"]["value"].text_or("1234");
    }
}

Result<CardTester> CardTester::start(reader::Transaction& card, SuiteChoice choice, CardTestOptions options) {
    if (options.virtual_cards == nullptr && options.destructive && choice.presents_pin() && !options.pin) {
        return bad_input("pin.missing", "a destructive run on this card needs its PIN");
    }
    CardTester tester{card, choice, std::move(options)};
    TRY(tester.renew_card({}));
    TRY(tester.read_files());
    if (tester.guard_.protects() && tester.options_.destructive) {
        TRY(tester.restore_card());
    }
    return tester;
}

Result<CaseResult> CardTester::run(const CardCase& card_case) {
    CaseResult result{card_case.id, Verdict::pass, card_case.reference, "", card_case.title};
    result.capability = card_case.id.substr(0, card_case.id.rfind('.'));
    result.trace.atr = card_.atr();
    const bool assumed = card_case.standing.at(choice_.version->name) == Standing::assumed;
    if (guard_.protects() && (assumed || card_case.variant)) {
        result.verdict = Verdict::skipped;
        result.detail = assumed ? "runs in process only: no source says what a real card does"
                                : "runs in process only: it needs a card issued for the purpose";
    }
    for (const NamedPatterns& round : card_case.rounds) {
        if (result.verdict != Verdict::pass) {
            break;
        }
        TRY(run_round(card_case, round, result));
        if (guard_.take_disturbance()) {
            TRY(restore_card());
        }
    }
    return result;
}

Status CardTester::read_files() {
    for (const FileId file : choice_.suite->files) {
        Result<Bytes> content;
        Pattern file_pattern = TRY(parse_pattern(fmt::format("{:04X}", file)));
        const NamedPatterns round{{"file", std::move(file_pattern)}};
        const auto complaint = TRY(complaint_in(converse(round, [&content](Dialogue& dialogue) -> Status {
            TRY(dialogue.run_sequence("open_file"));
            content = TRY(dialogue.read_to_end());
            return {};
        })));
        if (complaint) {
            content = bad_data("card.unreadable-file", "file {:04X} cannot be read: {}", file, complaint->message);
        }
        files_.emplace(file, std::move(content));
    }
    return {};
}

Result<Bytes> CardTester::content_of(FileId file) const {
    const auto found = files_.find(file);
    if (found == files_.end()) {
        return bad_input("suite.unknown-name", "{:04X} is not in 'files'", file);
    }
    return found->second;
}

Status CardTester::renew_card(const yaml::Node& variant) {
    return options_.virtual_cards != nullptr ? options_.virtual_cards->insert(variant) : card_.reset();
}

Status CardTester::converse(const NamedPatterns& round, const Work& work) {
    FunctionContext context{options_.now, options_.random, [this](FileId file) { return content_of(file); }};
    if (options_.virtual_cards != nullptr) {
        context.role_file = [this](const std::string& name) { return options_.virtual_cards->role_file(name); };
    }
    Scope scope{choice_.version->values, context};
    for (const auto& [name, pattern] : round) {
        scope.define(name, pattern);
    }
    scope.bind("atr", card_.atr());
    scope.bind("pin", to_bytes(options_.pin.value_or(stand_in_pin)));
    Dialogue dialogue{card_, guard_, *choice_.version, scope, options_.masking};
    return work(dialogue);
}

Status CardTester::run_round(const CardCase& card_case, const NamedPatterns& round, CaseResult& result) {
    TRY(renew_card(card_case.variant));
    return converse(round, [&](Dialogue& dialogue) -> Status {
        if (TRY(complaint_in(dialogue.run(card_case.given)))) {
            result.verdict = Verdict::skipped;
            result.detail = "applies only if " + card_case.condition;
            return {};
        }
        const std::optional<Error> complaint = TRY(complaint_in(dialogue.run(card_case.steps)));
        std::vector<Exchange>& exchanges = result.trace.exchanges;
        exchanges.insert(exchanges.end(), dialogue.exchanges().begin(), dialogue.exchanges().end());
        if (complaint && complaint->reason == "guard.refused") {
            result.verdict = Verdict::skipped;
            result.detail = complaint->message;
        } else if (complaint) {
            const bool advisory = card_case.standing.at(choice_.version->name) == Standing::advisory;
            result.verdict = advisory ? Verdict::warn : Verdict::fail;
            result.detail = describe_round(round) + complaint->message;
        }
        return {};
    });
}

/// Gives a real card its PIN tries back. If that fails the run ends, so a wrong PIN costs one try.
Status CardTester::restore_card() {
    if (!choice_.presents_pin()) {
        return {};
    }
    TRY(card_.reset());
    const auto complaint =
        TRY(complaint_in(converse({}, [](Dialogue& dialogue) { return dialogue.run_sequence("restore"); })));
    guard_.take_disturbance();
    TRY(card_.reset());
    if (complaint) {
        return bad_input("card.pin-refused", "the card did not take the PIN, so the run stops: {}", complaint->message);
    }
    return {};
}

Result<Run> test_card(reader::Transaction& card, SuiteChoice choice, std::span<const CardCase* const> cases,
                      const CardTestOptions& options) {
    Run run = start_run("Card suite: " + choice.version->title, "");
    run.suite_digest = TRY(suite_digest({choice.suite->path}));
    run.masking = options.masking;
    CardTester tester = TRY(CardTester::start(card, choice, options));
    for (const CardCase* card_case : cases) {
        CaseResult result = TRY(tester.run(*card_case));
        if (result.verdict == Verdict::pass || result.verdict == Verdict::skipped) {
            result.trace = {};
        }
        run.cases.push_back(std::move(result));
    }
    return run;
}

}  // namespace cardrig::conformance
