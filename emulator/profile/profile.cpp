#include "emulator/profile/profile.h"

#include <algorithm>

#include "common/installation.h"
#include "common/text/strings.h"
#include "common/text/unicode.h"
#include "common/yaml/document.h"
#include "emulator/profile/content.h"
#include "emulator/profile/keys.h"

namespace cardrig::emulator {
namespace {

using yaml::Node;

Path builtin_folder() {
    return data_directory() / "profiles";
}

/// A built-in name wins, so that a stray file cannot change what a script means.
Result<Path> locate_profile(const std::string& name, const Path& as_path) {
    std::error_code ignored;
    const bool looks_like_path =
        name.find('/') != std::string::npos || name.ends_with(".yaml") || name.ends_with(".yml");
    if (const Path builtin = builtin_folder() / (name + ".yaml");
        !looks_like_path && std::filesystem::exists(builtin, ignored)) {
        return builtin;
    }
    if (std::filesystem::exists(as_path, ignored)) {
        return as_path;
    }
    if (looks_like_path) {
        return bad_input("profile.not-found", "there is no profile file '{}'", as_path.string());
    }
    return bad_input("profile.not-found", "there is no profile '{}'; the nearest in 'cardrig list' is '{}'", name,
                     nearest(name, builtin_profile_names()));
}

/// Writes file identifiers one way, so that `d001` changes the model's `D001`.
Node with_canonical_file_ids(Node document) {
    Node files{Node::Kind::map, document["files"].origin()};
    for (const Node::Entry& entry : document["files"].entries()) {
        const Result<Bytes> id = parse_hex(entry.key);
        files.add(id ? to_hex(*id) : entry.key, entry.value, entry.key_origin);
    }
    if (document["files"].is_map()) {
        document.set("files", std::move(files));
    }
    return document;
}

/// Like `merged`, but faults add up, and a file's new content displaces the old in whichever form.
Node extended(Node base, const Node& written) {
    const Node changes = with_canonical_file_ids(written);
    for (const Node::Entry& change : changes["files"].entries()) {
        if (base["files"][change.key] && has_content(change.value)) {
            const Node cleared = Node::map({{"hex"}, {"text"}, {"path"}, {"repeat"}});
            base.set("files", merged(base["files"], Node::map({{change.key, cleared}})));
        }
    }
    Node result = merged(base, changes);
    if (base["faults"].is_list() && changes["faults"].is_list()) {
        Node faults = base["faults"];
        for (const Node& fault : changes["faults"].items()) {
            faults.push_back(fault);
        }
        result.set("faults", std::move(faults));
    }
    return result;
}

Status check_header(const Node& document) {
    if (!document.is_map()) {
        return document.error("profile.malformed", "a profile is a map of keys, such as 'extends: belpic-1.8'");
    }
    if (const Node& format = document["format"]; format && format.text() != "1") {
        return format.error("profile.format", fmt::format("this cardrig reads format 1, not '{}'", format.text()));
    }
    if (const Node& parent = document["extends"]; parent && !parent.is_scalar()) {
        return parent.error("yaml.wrong-value", "extends: expected one name or path");
    }
    return {};
}

Result<Node> with_ancestors(const Node& document) {
    std::vector<Node> line{document};
    std::vector<Path> visited;
    TRY(check_header(document));
    while (const Node parent = line.back()["extends"]) {
        const Result<Path> path = locate_profile(parent.text(), parent.path());
        if (!path) {
            return parent.error(path.error().reason, path.error().message);
        }
        std::error_code ignored;
        Path identity = std::filesystem::weakly_canonical(*path, ignored);
        if (std::ranges::find(visited, identity) != visited.end()) {
            return parent.error("profile.extends-cycle", fmt::format("'{}' extends itself", parent.text()));
        }
        if (visited.size() == max_extends_depth) {
            return parent.error("profile.extends-too-deep",
                                fmt::format("extends is nested deeper than the limit of {}", max_extends_depth));
        }
        visited.push_back(std::move(identity));
        line.push_back(TRY(yaml::load(*path)));
        TRY(check_header(line.back()));
    }
    Node settings = Node::map();
    std::for_each(line.rbegin(), line.rend(), [&settings](const Node& next) { settings = extended(settings, next); });
    settings.erase("extends");
    return settings;
}

/// The value is plain text, unless it starts as a YAML list or map does, or is `~`.
Result<Node> parse_override(const std::string& setting) {
    const std::string source = "--set " + setting;
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos || equals == 0) {
        return bad_input("profile.override", "{}: expected KEY=VALUE, as in holder.surname=Peeters", source);
    }
    if (!is_utf8(setting)) {
        return bad_input("text.encoding", "{}: the argument is not UTF-8", source);
    }
    const yaml::Origin origin{std::make_shared<const std::string>(source)};
    const std::string text = setting.substr(equals + 1);
    const bool is_yaml = text.starts_with('[') || text.starts_with('{') || text == "~";
    Node value = is_yaml ? TRY(yaml::parse_argument(text, source)) : Node::scalar(composed(text), origin);
    const std::string key = setting.substr(0, equals);
    if (split(key, '.').size() > yaml::max_depth || key == "extends") {
        return bad_input("profile.override", "{}: this key cannot be set", source);
    }
    return yaml::nested(key, std::move(value), origin);
}

}  // namespace

Result<Profile> load_profile(const std::string& reference, const std::vector<std::string>& overrides) {
    const Path path = TRY(locate_profile(reference, reference));
    return resolve_profile(TRY(yaml::load(path)), reference, overrides);
}

Result<Profile> resolve_profile(const Node& document, std::string name, const std::vector<std::string>& overrides) {
    Node settings = TRY(with_ancestors(document));
    for (const std::string& setting : overrides) {
        settings = extended(settings, TRY(parse_override(setting)));
    }
    const Family* family = find_family(settings["family"].text());
    if (family == nullptr) {
        return document.error("profile.no-model",
                              "the profile must extend a model, as in 'extends: belpic-1.8'; see 'cardrig list'");
    }
    TRY(profile_shape(*family).validate(settings));
    std::string description = settings["description"].text();
    return Profile{std::move(name), std::string{family->name}, std::move(description), std::move(settings)};
}

Result<Profile> derive_profile(const Profile& base, const Node& changes) {
    TRY(check_header(changes));
    if (changes["extends"]) {
        return changes["extends"].error("profile.malformed", "changes to a profile cannot extend another");
    }
    return resolve_profile(extended(base.settings, changes), base.name);
}

std::vector<std::string> builtin_profile_names() {
    std::vector<std::string> names;
    for (const Path& path : list_files(builtin_folder()).value_or(std::vector<Path>{})) {
        if (path.extension() == ".yaml") {
            names.push_back(path.stem());
        }
    }
    std::ranges::sort(names);
    return names;
}

}  // namespace cardrig::emulator
