#pragma once

#include <string_view>
#include <vector>

#include "common/evrd/files.h"

namespace cardrig::spec::evrd {

/// One value of Registration_A, B or C (DA12 Tables 5 to 8).
struct Field {
    enum class Kind {
        text,  ///< In the card's character set.
        date,  ///< YYYYMMDD.
        code,  ///< One binary byte.
    };
    enum class Use {
        everywhere,  ///< Mandatory under the Directive.
        dutch,       ///< Optional under the Directive, mandatory on Dutch cards.
        foreign,     ///< Optional under the Directive, forbidden on Dutch cards.
    };

    std::string_view key;  ///< As `section.name`, in profiles and in the reader's JSON.
    FileId file;
    std::vector<Tag> path;  ///< From the file's template (71, 72 or BF8700) down to the value.
    Use use;
    std::string_view code;  ///< The harmonised code of the paper certificate, such as `C.1.1`.
    std::string_view label;
    Kind kind = Kind::text;
};

/// In the order of the files.
const std::vector<Field>& fields();

}  // namespace cardrig::spec::evrd
