#include "emulator/issuer/issuance.h"

#include <algorithm>

#include "emulator/issuer/content_faults.h"
#include "emulator/profile/content.h"

namespace cardrig::emulator {
namespace {

AccessRule access_rule(const yaml::Node& written, std::string_view fallback) {
    using Kind = AccessRule::Kind;
    const std::string rule = written.text_or(fallback);
    if (rule.starts_with("role-")) {
        return {Kind::role, static_cast<unsigned>(rule.back() - '0')};
    }
    if (rule.ends_with("pin")) {
        return {rule == "pin" ? Kind::pin : Kind::activation_pin};
    }
    return {rule == "always" ? Kind::always : Kind::never};
}

CardFile empty_file(FileId id, const yaml::Node& entry) {
    return {
        .id = id,
        .parent = entry["parent"] ? std::optional{file_id(entry["parent"].hex())} : std::nullopt,
        .is_folder = entry["folder"].flag(),
        .name = entry["name"].hex(),
        .reported_size = entry["reported_size"] ? std::optional{entry["reported_size"].number()} : std::nullopt,
        .active = entry["active"].flag(true),
        .read = access_rule(entry["read"], "always"),
        .update = access_rule(entry["update"], "never"),
        .activate = access_rule(entry["activate"], "never"),
        .deactivate = access_rule(entry["deactivate"], "never"),
    };
}

Result<FileTree> empty_tree(const yaml::Node& entries) {
    FileTree files;
    for (const yaml::Node::Entry& entry : entries.entries()) {
        if (entry.value) {
            const FileId id = file_id(parse_hex(entry.key).value());
            files.emplace(id, empty_file(id, entry.value));
        }
    }
    for (const yaml::Node::Entry& entry : entries.entries()) {
        const yaml::Node& parent = entry.value["parent"];
        if (const auto found = files.find(file_id(parent.hex()));
            parent && (found == files.end() || !found->second.is_folder)) {
            return parent.error("profile.no-such-folder", fmt::format("the card has no folder {}", parent.text()));
        }
    }
    return files;
}

}  // namespace

Result<Issuance> Issuance::begin(const Profile& profile, const IssueOptions& options) {
    const yaml::Node& settings = profile.settings;
    const Date today = date_of(options.now);
    FileTree files = TRY(empty_tree(settings["files"]));
    KeyStore keys = TRY(KeyStore::open(options.pki));
    Issuance issuance{CardImage{settings, StatusWords{settings["status_words"]}, std::move(files)},
                      Pki{settings["pki"], std::move(keys), today}, today};
    TRY(check_fault_targets(settings, issuance.image_.files));
    for (const yaml::Node::Entry& key : settings["keys"].entries()) {
        if (key.value) {
            issuance.image_.keys.emplace(key.key, TRY(issuance.pki_.keys().load(key.value)).key);
        }
    }
    for (auto& [id, file] : issuance.image_.files) {
        if (const yaml::Node& entry = issuance.entry_of(id); has_content(entry)) {
            TRY(issuance.store(file, TRY(read_content(entry))));
        }
    }
    return issuance;
}

Date Issuance::date(const yaml::Node& written) const {
    return parse_relative_date(written.text(), today_).value();
}

ByteView Issuance::content(FileId id) const {
    return has(id) ? ByteView{image_.files.at(id).content} : ByteView{};
}

Status Issuance::derive(FileId id, const std::function<Result<Bytes>()>& make) {
    if (!has(id) || has_content(entry_of(id))) {
        return {};
    }
    return store(image_.files.at(id), TRY(make()));
}

const yaml::Node& Issuance::entry_of(FileId id) const {
    return settings()["files"][fmt::format("{:04X}", id)];
}

Status Issuance::store(CardFile& file, Bytes content) {
    const yaml::Node& entry = entry_of(file.id);
    content.resize(std::max(content.size() + entry["padding"].number(), entry["pad_to"].number()));
    file.content = std::move(content);
    return edit_file(settings(), Stage::before_signing, file);
}

}  // namespace cardrig::emulator
