#pragma once

#include <map>

#include "rig/capture/profile_draft.h"

namespace cardrig::rig::belpic {

using ReadFiles = std::map<FileId, Bytes>;

/// Empty if the card does not have the file.
ByteView content_of(const ReadFiles& files, FileId id);

/// Gives the profile an identity, an address, a photo and preferences of the same form as the card's.
Status invent_personal_data(const ReadFiles& files, ProfileDraft& draft);

}  // namespace cardrig::rig::belpic
