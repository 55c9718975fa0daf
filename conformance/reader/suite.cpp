#include "conformance/reader/suite.h"

#include <algorithm>

#include "common/installation.h"
#include "common/text/strings.h"
#include "common/yaml/document.h"
#include "conformance/reader/case_file.h"

namespace cardrig::conformance {
namespace {

constexpr std::string_view locator_scheme = "case:";

std::string nearest_case(const ReaderSuite& suite, std::string_view id) {
    std::vector<std::string> ids(suite.cases.size());
    std::ranges::transform(suite.cases, ids.begin(), &ReaderCase::id);
    return nearest(id, ids);
}

/// A base comes before the cases that use it, so bases cannot form a loop.
Result<const ReaderCase*> base_of(const ReaderSuite& suite, const yaml::Node& name) {
    const ReaderCase* base = suite.find(name.text());
    if (name && base == nullptr) {
        return name.error("case.unknown", fmt::format("no case '{}' comes before this one; the nearest is '{}'",
                                                      name.text(), nearest_case(suite, name.text())));
    }
    return base;
}

Status add_case_file(ReaderSuite& suite, const Path& file, const Path& locator_folder) {
    const yaml::Node document = TRY(yaml::load(file));
    TRY(reader_case_file_shape().validate(document));
    for (const yaml::Node& entry : document["cases"].items()) {
        if (suite.find(entry["id"].text()) != nullptr) {
            return entry["id"].error("case.duplicate", fmt::format("there is a case '{}' already", entry["id"].text()));
        }
        const ReaderCase* base = TRY(base_of(suite, entry["base"]));
        ReaderCase built = TRY(build_reader_case(entry, document["family"].text(), base));
        built.is_builtin = locator_folder.empty();
        built.locator = std::string{locator_scheme} + (locator_folder / built.id).string();
        suite.cases.push_back(std::move(built));
    }
    suite.files.push_back(file);
    return {};
}

Status add_case_folder(ReaderSuite& suite, const Path& folder, const Path& locator_folder) {
    std::vector<Path> files = TRY(list_files(folder));
    std::erase_if(files, [](const Path& file) { return file.extension() != ".yaml" && file.extension() != ".yml"; });
    if (files.empty()) {
        return bad_input("case.unknown", "{}: the folder holds no *.yaml file", folder.string());
    }
    for (const Path& file : files) {
        TRY(add_case_file(suite, file, locator_folder));
    }
    return {};
}

Result<emulator::Profile> fitted_to(const ReaderCase& entry, emulator::Profile profile) {
    if (profile.family != entry.family) {
        return entry.profile.error("case.invalid", fmt::format("{} is a case for {}, but its card is {}", entry.id,
                                                               entry.family, profile.family));
    }
    profile.name = entry.locator;
    return profile;
}

}  // namespace

Result<ReaderSuite> ReaderSuite::load(const std::vector<std::string>& folders) {
    ReaderSuite suite;
    TRY(add_case_folder(suite, data_directory() / "suites" / "readers", ""));
    for (const std::string& folder : folders) {
        TRY(add_case_folder(suite, folder, folder));
    }
    return suite;
}

const ReaderCase* ReaderSuite::find(std::string_view id) const {
    const auto found = std::ranges::find(cases, id, &ReaderCase::id);
    return found == cases.end() ? nullptr : &*found;
}

Result<emulator::Profile> profile_of(const ReaderCase& entry, const std::vector<std::string>& overrides) {
    return fitted_to(entry, TRY(emulator::resolve_profile(entry.profile, entry.locator, overrides)));
}

Result<emulator::Profile> CaseProfiles::of(const ReaderCase& entry) {
    const std::string& parent = entry.profile["extends"].text();
    if (std::ranges::count(builtin_names_, parent) == 0) {
        return profile_of(entry);
    }
    std::unique_lock lock{mutex_};
    if (!builtins_.contains(parent)) {
        builtins_.emplace(parent, TRY(emulator::load_profile(parent)));
    }
    const emulator::Profile& builtin = builtins_.at(parent);
    lock.unlock();
    yaml::Node changes = entry.profile;
    changes.erase("extends");
    return fitted_to(entry, TRY(emulator::derive_profile(builtin, changes)));
}

bool is_case_locator(std::string_view reference) {
    return reference.starts_with(locator_scheme);
}

Result<emulator::Profile> load_case_profile(std::string_view locator, const std::vector<std::string>& overrides) {
    const Path path{locator.substr(locator_scheme.size())};
    const std::string id = path.filename().string();
    std::vector<std::string> folders;
    if (path.has_parent_path()) {
        folders.push_back(path.parent_path().string());
    }
    const ReaderSuite suite = TRY(ReaderSuite::load(folders));
    const ReaderCase* entry = suite.find(id);
    if (entry == nullptr) {
        return bad_input("case.unknown", "unknown case '{}'; the nearest is '{}'", id, nearest_case(suite, id));
    }
    return profile_of(*entry, overrides);
}

}  // namespace cardrig::conformance
