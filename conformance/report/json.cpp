#include "common/json.h"

#include <array>

#include "conformance/report/formats.h"
#include "conformance/report/summary.h"

namespace cardrig::conformance {
namespace {

/// The members of a case that are left out when empty.
constexpr std::array<std::pair<const char*, std::string CaseResult::*>, 7> optional_texts{{
    {"title", &CaseResult::title},
    {"capability", &CaseResult::capability},
    {"expected", &CaseResult::expected},
    {"seen", &CaseResult::seen},
    {"known_failure", &CaseResult::known_failure},
    {"reproduce", &CaseResult::reproduce},
    {"output", &CaseResult::output},
}};

Json case_to_json(const CaseResult& result, Masking masking) {
    Json json{{"id", result.id},
              {"verdict", name_of(result.verdict)},
              {"reference", result.reference},
              {"detail", result.detail}};
    for (const auto& [key, member] : optional_texts) {
        if (!(result.*member).empty()) {
            json[key] = result.*member;
        }
    }
    if (!result.trace.exchanges.empty()) {
        json["trace"] = format_trace(result.trace, masking);
    }
    return json;
}

Result<Verdict> verdict_named(const std::string& name) {
    for (const Verdict verdict : {Verdict::pass, Verdict::fail, Verdict::warn, Verdict::skipped}) {
        if (name_of(verdict) == name) {
            return verdict;
        }
    }
    return bad_input("report.invalid", "'{}' is not a verdict", name);
}

Result<CaseResult> case_from_json(const Json& json) {
    const auto verdict = TRY(verdict_named(json.at("verdict")));
    CaseResult result{
        .id = json.at("id"), .verdict = verdict, .reference = json.at("reference"), .detail = json.at("detail")};
    for (const auto& [key, member] : optional_texts) {
        result.*member = json.value(key, "");
    }
    if (json.contains("trace")) {
        result.trace = TRY(parse_trace(json.at("trace").get<std::string>(), "the trace of " + result.id));
    }
    return result;
}

Result<Run> run_from_json(const Json& json) {
    if (json.at("format") != 1) {
        return bad_input("report.invalid", "its format is not 1");
    }
    const Time time = TRY(parse_time(json.at("time").get<std::string>()));
    const Shard shard = TRY(Shard::parse(json.at("shard").get<std::string>()));
    Run run{.suite = json.at("suite"),
            .subject = json.at("subject"),
            .version = json.at("version"),
            .suite_digest = json.at("suite_digest"),
            .time = time,
            .shard = shard,
            .masking = json.at("personal_data_masked").get<bool>() ? Masking::personal_data : Masking::secrets,
            .notes = json.at("notes")};
    if (!json.at("seed").is_null()) {
        run.seed = json.at("seed").get<std::uint64_t>();
    }
    for (const Json& entry : json.at("cases").get_ref<const Json::array_t&>()) {
        run.cases.push_back(TRY(case_from_json(entry)));
    }
    return run;
}

Result<Run> parse_json_report(ByteView content) {
    const auto limit_depth = [](int depth, Json::parse_event_t /*event*/, const Json& /*value*/) {
        if (depth > max_json_report_depth) {
            throw std::length_error{fmt::format("it is nested more than {} deep", max_json_report_depth)};
        }
        return true;
    };
    try {
        return run_from_json(Json::parse(content.begin(), content.end(), limit_depth));
    } catch (const Json::exception& error) {
        // What precedes the bracket is the library's own number for the error.
        const std::string_view message = error.what();
        return bad_input("report.invalid", "{:.200}", message.substr(message.find("] ") + 2));
    } catch (const std::length_error& error) {
        return bad_input("report.invalid", "{}", error.what());
    }
}

}  // namespace

std::string json_report(const Run& run) {
    const Tally tally = tally_of(run);
    Json cases = Json::array();
    for (const CaseResult& result : run.cases) {
        cases.push_back(case_to_json(result, run.masking));
    }
    return to_json_text({{"format", 1},
                         {"suite", run.suite},
                         {"subject", run.subject},
                         {"version", run.version},
                         {"suite_digest", run.suite_digest},
                         {"seed", run.seed ? Json(*run.seed) : Json()},
                         {"time", to_iso(run.time)},
                         {"shard", run.shard.text()},
                         {"personal_data_masked", run.masking == Masking::personal_data},
                         {"notes", run.notes},
                         {"summary",
                          {{"pass", tally.passed},
                           {"fail", tally.failed},
                           {"known_failure", tally.known},
                           {"warn", tally.warned},
                           {"skipped", tally.skipped}}},
                         {"cases", std::move(cases)}});
}

Result<Run> load_json_report(const Path& path) {
    Result<Run> run = parse_json_report(TRY(read_file(path, max_json_report_size)));
    if (!run) {
        return bad_input("report.invalid", "{}: not a report that --json wrote: {}", path.string(),
                         run.error().message);
    }
    return run;
}

}  // namespace cardrig::conformance
