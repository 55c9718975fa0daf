#include "common/trace.h"

#include <algorithm>

#include "common/apdu.h"
#include "common/text/strings.h"
#include "common/text/text_file.h"

namespace cardrig {
namespace {

constexpr std::string_view atr_comment = "# atr:";
constexpr std::size_t header_and_lc = 5;

bool carries_secret(Byte instruction) {
    // The lowest bit only marks BER-TLV data (ISO 7816-4 5.1.2).
    const unsigned even = instruction & 0xFEU;
    return even == ins::verify || even == ins::change_reference_data || even == ins::reset_retry_counter;
}

bool writes_data(Byte instruction) {
    constexpr Byte write_binary = 0xD0;
    return instruction == ins::update_binary || instruction == write_binary;
}

std::string mask(std::size_t size) {
    std::string text;
    text.assign(2 * size, 'X');
    return text;
}

Result<Bytes> parse_masked_hex(std::string_view text) {
    std::string digits{text.substr(0, text.find('#'))};
    for (std::size_t at = 0; (at = digits.find("XX", at)) != std::string::npos;) {
        digits.replace(at, 2, "FF");
    }
    return parse_hex(digits);
}

class TraceParser {
public:
    Status take(std::string_view line, std::size_t number) {
        if (to_lower(line.substr(0, atr_comment.size())) == atr_comment && trace_.atr.empty()) {
            // Anything but hex after the colon is an ordinary comment.
            trace_.atr = parse_hex(line.substr(atr_comment.size())).value_or(Bytes{});
        } else if (line.starts_with('>')) {
            TRY(trace_.add_command(TRY(parse_masked_hex(line.substr(1))), number));
            awaits_answer_ = true;
        } else if (line.starts_with('<')) {
            if (!awaits_answer_) {
                return bad_input("trace.syntax", "an answer without a command before it");
            }
            trace_.exchanges.back().response = TRY(parse_masked_hex(line.substr(1)));
            awaits_answer_ = false;
        } else if (!line.empty() && !line.starts_with('#')) {
            return bad_input("trace.syntax", "a line starts with '>', '<' or '#', not '{}'", line.substr(0, 20));
        }
        return {};
    }

    Trace finish() { return std::move(trace_); }

private:
    Trace trace_;
    bool awaits_answer_ = false;
};

}  // namespace

Status Trace::add_command(Bytes command, std::size_t line) {
    if (exchanges.size() == max_trace_commands) {
        return bad_input("trace.too-large", "the trace is over the limit of {} commands", max_trace_commands);
    }
    exchanges.push_back({std::move(command), {}, line});
    return {};
}

std::string masked_command(ByteView command, Masking masking) {
    const bool hides_data =
        command.size() > header_and_lc &&
        (carries_secret(command[1]) || (masking == Masking::personal_data && writes_data(command[1])));
    if (!hides_data) {
        return to_hex(command);
    }
    return to_hex(command.first(header_and_lc)) + mask(command.size() - header_and_lc);
}

std::string masked_response(const Exchange& exchange, Masking masking) {
    const ByteView response = exchange.response;
    const bool is_file_control = exchange.command.size() > 1 && exchange.command[1] == ins::select;
    // An old ACR38 repeats the code that is presented to a memory card.
    const bool echoes_secret = exchange.command.size() > 1 && carries_secret(exchange.command[1]);
    if ((masking == Masking::secrets && !echoes_secret) || is_file_control || response.size() <= 2) {
        return to_hex(response);
    }
    return mask(response.size() - 2) + to_hex(response.last(2));
}

std::string format_atr_line(ByteView atr) {
    return fmt::format("{} {}\n", atr_comment, to_hex(atr));
}

std::string format_exchange(const Exchange& exchange, Masking masking) {
    const std::string answer = exchange.response.empty() ? "# no answer" : "< " + masked_response(exchange, masking);
    return fmt::format("> {}\n{}\n", masked_command(exchange.command, masking), answer);
}

std::string format_trace(const Trace& trace, Masking masking) {
    std::string text = trace.atr.empty() ? "" : format_atr_line(trace.atr);
    for (const Exchange& exchange : trace.exchanges) {
        text += format_exchange(exchange, masking);
    }
    return text;
}

Result<Trace> parse_trace(std::string_view text, std::string_view source) {
    TraceParser parser;
    for (std::size_t number = 1; !text.empty(); ++number) {
        if (const Status status = parser.take(trim(take_line(text)), number); !status) {
            const Error& error = status.error();
            return bad_input(error.reason == "hex.invalid" ? "trace.syntax" : error.reason, "{}:{}: {}", source, number,
                             error.message);
        }
    }
    Trace trace = parser.finish();
    if (trace.exchanges.empty()) {
        return bad_input("trace.empty", "{}: the trace holds no command", source);
    }
    return trace;
}

Result<Trace> load_trace(const std::filesystem::path& path) {
    return parse_trace(TRY(read_text_file(path, max_trace_size)), path.string());
}

Result<Bytes> ObservedChannel::transmit(ByteView command) {
    Result<Bytes> response = inner_.transmit(command);
    observer_(Exchange{to_bytes(command), response.value_or(Bytes{})});
    return response;
}

}  // namespace cardrig
