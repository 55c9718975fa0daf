#pragma once

#include "rig/capture/profile_draft.h"

namespace cardrig::rig::evrd {

/// Fills in the model, the card's behaviour and its files. Fails as the reader's file access does.
Status capture_card(reader::Transaction& card, ProfileDraft& draft);

}  // namespace cardrig::rig::evrd
