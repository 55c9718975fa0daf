#pragma once

#include "reader/reading.h"

namespace cardrig::reader {

/// A reading as people see it, in text and in HTML. All its text has been through `printable`.
struct Outline {
    struct Row {
        std::size_t depth = 0;
        std::string label;
        std::string value;
        bool is_heading = false;
    };
    struct Section {
        std::string title;
        std::vector<Row> rows;
    };

    std::string title;
    std::string summary;  ///< What the verdict means for this card, in a sentence or two.
    std::vector<Section> sections;
};

Outline outline_of(const Reading& reading);

}  // namespace cardrig::reader
