#include "reader/family.h"

namespace cardrig::reader {

std::span<const Family> families() {
    static const std::vector<Family> table{};
    return table;
}

}  // namespace cardrig::reader
