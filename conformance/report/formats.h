#pragma once

#include "common/files.h"
#include "conformance/report/run.h"

/// A run in each form that docs/reports.md describes.
namespace cardrig::conformance {

/// The notes, the cases that need attention, and the totals.
std::string terminal_report(const Run& run);
std::string json_report(const Run& run);
std::string junit_report(const Run& run);
/// One page that needs no other file. Fails with `file.unreadable` if the installation lacks its template.
Result<std::string> html_report(const Run& run);

constexpr std::size_t max_json_report_size = std::size_t{64} << 20U;
constexpr int max_json_report_depth = 8;

/// What `json_report` wrote. Fails with `report.invalid`, naming the file.
Result<Run> load_json_report(const Path& path);

}  // namespace cardrig::conformance
