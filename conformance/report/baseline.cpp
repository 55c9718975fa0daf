#include "conformance/report/baseline.h"

#include "common/text/strings.h"
#include "common/yaml/document.h"

namespace cardrig::conformance {

const yaml::Shape& baseline_shape() {
    using yaml::Shape;
    static const Shape shape = Shape::record({
        {"format", Shape::one_of({"1"}), "The version of this file format", yaml::required},
        {"known_failures", Shape::dictionary(Shape::text(), Shape::text()), "For each case id, why it fails"},
    });
    return shape;
}

Result<Baseline> load_baseline(const Path& path) {
    const yaml::Node document = TRY(yaml::load(path));
    TRY(baseline_shape().validate(document));
    Baseline baseline;
    for (const yaml::Node::Entry& entry : document["known_failures"].entries()) {
        const std::string_view reason = trim(entry.value.text());
        if (reason.empty()) {
            return entry.value.error("baseline.no-reason", fmt::format("say why {} fails", entry.key));
        }
        baseline.emplace(entry.key, reason);
    }
    return baseline;
}

void apply_baseline(const Baseline& baseline, Run& run) {
    for (CaseResult& result : run.cases) {
        const auto found = baseline.find(result.id);
        result.known_failure = found == baseline.end() ? "" : found->second;
    }
}

}  // namespace cardrig::conformance
