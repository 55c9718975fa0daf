#pragma once

#include "emulator/card/card_image.h"

namespace cardrig::emulator {

enum class Stage { before_signing, after_signing };

/// Applies the profile's faults that edit this file's bytes at this stage.
Status edit_file(const yaml::Node& settings, Stage stage, CardFile& file);
/// The file that a fault names. Fails with `fault.no-such-file`.
Result<CardFile*> file_named(FileTree& files, const yaml::Node& id);
/// `swap_files` and `remove_file`.
Status rearrange_files(const yaml::Node& settings, FileTree& files);
/// Refuses a fault on a file that the card does not have, since it would silently do nothing.
Status check_fault_targets(const yaml::Node& settings, FileTree& files);

}  // namespace cardrig::emulator
