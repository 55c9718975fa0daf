#pragma once

#include <mutex>

#include "common/yaml/shape.h"
#include "conformance/reader/case.h"
#include "emulator/profile/profile.h"

namespace cardrig::conformance {

/// What a file of cases may hold. Each `profile` is checked when it is resolved.
const yaml::Shape& reader_case_file_shape();

/// The cases of every family.
struct ReaderSuite {
    std::vector<ReaderCase> cases;  ///< By file name, then as written.
    std::vector<Path> files;

    /// The built-in cases, then those of the `*.yaml` files directly in each of `folders`.
    /// Every error is bad input, and names the file and the line.
    static Result<ReaderSuite> load(const std::vector<std::string>& folders = {});

    /// Null if there is none.
    [[nodiscard]] const ReaderCase* find(std::string_view id) const;
};

/// The case's card. Each override is as `--set` takes it.
Result<emulator::Profile> profile_of(const ReaderCase& entry, const std::vector<std::string>& overrides = {});

/// Gives what `profile_of` does, but reads each built-in profile only once. Thread-safe.
class CaseProfiles {
public:
    Result<emulator::Profile> of(const ReaderCase& entry);

private:
    std::vector<std::string> builtin_names_ = emulator::builtin_profile_names();
    std::mutex mutex_;
    std::map<std::string, emulator::Profile> builtins_;
};

/// Whether `reference` is `case:ID`, or `case:FOLDER/ID` for a case of the user's own.
bool is_case_locator(std::string_view reference);
/// Fails with `case.unknown`, naming the nearest id.
Result<emulator::Profile> load_case_profile(std::string_view locator, const std::vector<std::string>& overrides = {});

}  // namespace cardrig::conformance
