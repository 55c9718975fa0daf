#pragma once

#include <string>
#include <vector>

#include "common/trace.h"
#include "reader/explain/context.h"

namespace cardrig::reader {

/// One exchange in words. Both are a line of ASCII that quotes no PIN and no content of a file.
struct Explanation {
    std::string command;  ///< `READ BINARY EF.SOd (001D), offset 256, 16 bytes`
    std::string answer;   ///< `16 bytes, 9000 success`
};

/// Explains the exchanges with one card, in order. Takes any bytes.
class Explainer {
public:
    explicit Explainer(ByteView atr = {}) : context_(atr) {}

    Explanation explain(const Exchange& exchange);

private:
    explaining::Context context_;
};

/// One for each of the trace's exchanges.
std::vector<Explanation> explain(const Trace& trace);

/// The lines of a trace, with the explanation as comments, so that `parse_trace` reads them back.
std::string format_explained(const Exchange& exchange, const Explanation& explanation,
                             Masking masking = Masking::secrets);
std::string format_explained(const Trace& trace, Masking masking = Masking::secrets);

}  // namespace cardrig::reader
