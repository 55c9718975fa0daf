#include "emulator/issuer/content_faults.h"

#include <algorithm>

#include "common/text/strings.h"
#include "emulator/profile/content.h"
#include "emulator/profile/faults.h"

namespace cardrig::emulator {
namespace {

Result<std::size_t> offset_in(const Bytes& content, const yaml::Node& written) {
    const std::int64_t offset = parse_integer(written.text()).value_or(0);
    const std::int64_t size = std::ssize(content);
    if (offset >= size || offset < -size) {
        return written.error("fault.offset", fmt::format("offset {} is outside the file's {} bytes", offset, size));
    }
    return static_cast<std::size_t>(offset < 0 ? size + offset : offset);
}

Status apply_edit(const std::string& kind, const yaml::Node& edit, Bytes& content) {
    if (kind == "flip_byte") {
        const std::size_t offset = TRY(offset_in(content, edit["offset"]));
        content[offset] ^= edit["mask"] ? edit["mask"].hex().front() : Byte{0x01};
    } else if (kind == "truncate") {
        content.resize(TRY(offset_in(content, edit["offset"])));
    } else if (kind == "overwrite") {
        const std::size_t offset = TRY(offset_in(content, edit["offset"]));
        const Bytes patch = TRY(read_content(edit));
        content = concat({slice(content, 0, offset), patch, slice(content, offset + patch.size())});
    } else if (kind == "append") {
        append(content, TRY(read_content(edit)));
    } else if (kind == "replace") {
        content = TRY(read_content(edit));
    }
    return {};
}

}  // namespace

Status edit_file(const yaml::Node& settings, Stage stage, CardFile& file) {
    for (const yaml::Node& fault : settings["faults"].items()) {
        const yaml::Node::Entry& edit = fault.entries().front();
        const bool early = edit.value["when"].text() == "before-signing";
        if (edit.value["file"] && file_id(edit.value["file"].hex()) == file.id &&
            early == (stage == Stage::before_signing)) {
            TRY(apply_edit(edit.key, edit.value, file.content));
        }
    }
    if (file.content.size() > max_file_size) {
        return settings.error("profile.too-large", fmt::format("file {:04X} has {} bytes, over the limit of {}",
                                                               file.id, file.content.size(), max_file_size));
    }
    return {};
}

Result<CardFile*> file_named(FileTree& files, const yaml::Node& id) {
    const auto found = files.find(file_id(id.hex()));
    if (found == files.end()) {
        return id.error("fault.no-such-file", fmt::format("the card has no file {}", id.text()));
    }
    return &found->second;
}

Status rearrange_files(const yaml::Node& settings, FileTree& files) {
    for (const yaml::Node& pair : faults_of_kind(settings, "swap_files")) {
        if (pair.items().size() != 2) {
            return pair.error("yaml.wrong-value", "swap_files: expected two files");
        }
        CardFile* first = TRY(file_named(files, pair.items()[0]));
        CardFile* second = TRY(file_named(files, pair.items()[1]));
        first->content.swap(second->content);
    }
    for (const yaml::Node& id : faults_of_kind(settings, "remove_file")) {
        files.erase(FileId{TRY(file_named(files, id))->id});
    }
    return {};
}

Status check_fault_targets(const yaml::Node& settings, FileTree& files) {
    if (settings["faults"].items().size() > max_faults) {
        return settings["faults"].error("profile.too-large", fmt::format("a card takes {} faults at most", max_faults));
    }
    for (const yaml::Node& fault : settings["faults"].items()) {
        if (const yaml::Node& id = fault.entries().front().value["file"]) {
            TRY(file_named(files, id));
        }
    }
    return {};
}

}  // namespace cardrig::emulator
