#pragma once

#include "rig/capture/profile_draft.h"

namespace cardrig::rig::belpic {

/// Fills in the model, the card's behaviour and its files. Fails as the reader's file access does.
Status capture_card(reader::Transaction& card, ProfileDraft& draft);

}  // namespace cardrig::rig::belpic
