#include "reader/belpic/family.h"
#include "reader/evrd/family.h"
#include "reader/sis/family.h"

namespace cardrig::reader {

std::span<const Family> families() {
    static const std::vector<Family> table{
        evrd::family(),
        belpic::family(),
        sis::family(),
    };
    return table;
}

}  // namespace cardrig::reader
