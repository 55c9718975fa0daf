#include "reader/output/formats.h"

namespace cardrig::reader {

std::span<const OutputFormat> output_formats() {
    static const std::vector<OutputFormat> table{
        {"text", render_text},
        {"json", render_json},
        {"html", render_html},
    };
    return table;
}

}  // namespace cardrig::reader
