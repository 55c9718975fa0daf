#pragma once

#include "reader/family.h"

namespace cardrig::reader::belpic {

/// The Belgian eID, with its kids and foreigner cards.
Family family();

}  // namespace cardrig::reader::belpic
