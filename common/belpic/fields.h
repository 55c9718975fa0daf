#pragma once

#include <array>
#include <span>
#include <string_view>

#include "common/bytes.h"

namespace cardrig::spec::belpic {

/// One value of the identity or the address file.
struct Field {
    enum class Kind {
        text,        ///< UTF-8.
        date,        ///< DD.MM.YYYY
        birth_date,  ///< With a month name, or a year alone.
        binary,
        presence,  ///< True by being there, with no value.
    };
    enum class Use {
        mandatory,     ///< Present and not empty.
        may_be_empty,  ///< Present on every card.
        optional,
    };

    Byte tag;
    std::string_view key;  ///< As `section.name`, in profiles and in the reader's JSON.
    std::size_t max_size;  ///< The envisioned maximum, in bytes.
    Use use;
    std::string_view label;
    Kind kind = Kind::text;
};

/// Both in the order of their tags.
std::span<const Field> identity_fields();
std::span<const Field> address_fields();

using MonthNames = std::array<std::string_view, 12>;
constexpr MonthNames french_months{"JAN",  "FEV",  "MARS", "AVR", "MAI", "JUIN",
                                   "JUIL", "AOUT", "SEPT", "OCT", "NOV", "DEC"};
constexpr MonthNames dutch_months{"JAN", "FEB", "MAAR", "APR", "MEI", "JUN", "JUL", "AUG", "SEP", "OKT", "NOV", "DEC"};
constexpr MonthNames german_months{"JAN", "FEB", "MÄR", "APR", "MAI", "JUN", "JUL", "AUG", "SEP", "OKT", "NOV", "DEZ"};

}  // namespace cardrig::spec::belpic
