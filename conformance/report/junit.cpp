#include <sstream>

#include <pugixml.hpp>

#include "common/text/unicode.h"
#include "conformance/report/formats.h"
#include "conformance/report/summary.h"

namespace cardrig::conformance {
namespace {

void set_attribute(pugi::xml_node element, const char* name, std::string_view value) {
    element.append_attribute(name) = printable(value).c_str();
}

void add_property(pugi::xml_node properties, std::string_view name, std::string_view value) {
    const pugi::xml_node property = properties.append_child("property");
    set_attribute(property, "name", name);
    set_attribute(property, "value", value);
}

std::string junit_account(const CaseResult& result) {
    const std::initializer_list<std::pair<const char*, const std::string*>> parts{
        {"Case", &result.title}, {"Reference", &result.reference}, {"Expected", &result.expected},
        {"Seen", &result.seen},  {"Reproduce", &result.reproduce}, {"Output", &result.output}};
    std::string text;
    for (const auto& [label, value] : parts) {
        text += value->empty() ? "" : fmt::format("{}: {}\n", label, *value);
    }
    return printable_lines(text);
}

/// JUnit knows no warning and no expected failure: the first passes with a remark, and the second is skipped.
void add_testcase(pugi::xml_node suite, const CaseResult& result) {
    pugi::xml_node testcase = suite.append_child("testcase");
    set_attribute(testcase, "name", result.id);
    set_attribute(testcase, "classname", result.id.substr(0, result.id.rfind('.')));
    if (is_known_failure(result)) {
        set_attribute(testcase.append_child("skipped"), "message", "known failure: " + result.known_failure);
    } else if (result.verdict == Verdict::skipped) {
        set_attribute(testcase.append_child("skipped"), "message", result.detail);
    } else if (result.verdict == Verdict::fail) {
        const pugi::xml_node failure = testcase.append_child("failure");
        set_attribute(failure, "message", result.detail);
        failure.text() = junit_account(result).c_str();
    } else if (result.verdict == Verdict::warn) {
        const std::string remark = fmt::format("Warning: {}\n{}", printable(result.detail), junit_account(result));
        testcase.append_child("system-out").text() = remark.c_str();
    }
}

}  // namespace

std::string junit_report(const Run& run) {
    const Tally tally = tally_of(run);
    pugi::xml_document document;
    pugi::xml_node suite = document.append_child("testsuites").append_child("testsuite");
    set_attribute(suite, "name", run.suite);
    suite.append_attribute("tests") = run.cases.size();
    suite.append_attribute("failures") = tally.failed;
    suite.append_attribute("errors") = 0;
    suite.append_attribute("skipped") = tally.skipped + tally.known;
    set_attribute(suite, "timestamp", to_iso(run.time));

    const pugi::xml_node properties = suite.append_child("properties");
    add_property(properties, "subject", run.subject);
    add_property(properties, "version", run.version);
    add_property(properties, "suite_digest", run.suite_digest);
    if (run.seed) {
        add_property(properties, "seed", std::to_string(*run.seed));
    }
    for (const std::string& note : run.notes) {
        add_property(properties, "note", note);
    }
    for (const CaseResult& result : run.cases) {
        add_testcase(suite, result);
    }
    std::ostringstream text;
    document.save(text, "  ");
    return text.str();
}

}  // namespace cardrig::conformance
