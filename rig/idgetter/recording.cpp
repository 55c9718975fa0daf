#include "rig/idgetter/recording.h"

#include <algorithm>

#include "common/text/strings.h"
#include "common/text/text_file.h"

namespace cardrig::rig::idgetter {
namespace {

Format format_of_length(std::size_t bits) {
    return bits > (wiegand_size + magswipe_size) / 2 ? Format::magswipe : Format::wiegand;
}

bool looks_like_vcd(std::string_view text) {
    return trim(text).starts_with('$') || text.starts_with("META ");
}

std::string without_spaces(std::string_view line) {
    std::string bits{trim(line)};
    std::erase_if(bits, [](char letter) { return letter == ' ' || letter == '\t'; });
    return bits;
}

/// Thirteen digits of RS232 can happen to be all 0 and 1, so the length counts too.
bool looks_like_bits(std::string_view text) {
    text = trim(text);
    const std::string first = without_spaces(take_line(text));
    return first.size() > rs232_size && first.find_first_not_of("01") == std::string::npos;
}

Recording from_waveform(const Waveform& waveform, std::optional<Format> format) {
    const std::vector<Demodulated> clocked = demodulate(Format::magswipe, waveform);
    const Format chosen = format.value_or(format_of_length(clocked.empty() ? 0 : clocked.front().bits.size()));
    return {chosen, demodulate(chosen, waveform)};
}

Recording from_bit_lines(std::string_view text, std::optional<Format> format) {
    Recording recording;
    while (!text.empty() && recording.frames.size() <= max_recorded_frames) {
        if (std::string bits = without_spaces(take_line(text)); !bits.empty()) {
            recording.frames.push_back({std::move(bits)});
        }
    }
    recording.format =
        format.value_or(format_of_length(recording.frames.empty() ? 0 : recording.frames.front().bits.size()));
    return recording;
}

Recording from_serial_bytes(std::string_view bytes) {
    Recording recording;
    while (!bytes.empty() && recording.frames.size() <= max_recorded_frames) {
        const std::size_t size = std::min(bytes.find('\n'), bytes.size() - 1) + 1;
        recording.frames.push_back({std::string{bytes.substr(0, size)}});
        bytes.remove_prefix(size);
    }
    return recording;
}

}  // namespace

Result<Recording> parse_recording(ByteView content, std::string_view source, std::optional<Format> format,
                                  const SignalNames& names) {
    // RS232 is judged byte for byte; the other two are text, however an editor saved it.
    const std::string bytes = to_text(content);
    const std::string text = decode_text_file(content, source).value_or(bytes);
    Recording recording;
    if (looks_like_vcd(text)) {
        if (format == Format::rs232) {
            return bad_input("idgetter.wrong-format", "{}: a VCD holds magswipe or wiegand; give RS232 as its bytes",
                             source);
        }
        recording = from_waveform(TRY(parse_vcd(text, source, names)), format);
    } else if (format ? *format != Format::rs232 : looks_like_bits(text)) {
        recording = from_bit_lines(text, format);
    } else {
        recording = from_serial_bytes(bytes);
    }
    if (recording.frames.size() > max_recorded_frames) {
        return bad_input("idgetter.too-many-frames", "{}: more than {} frames", source, max_recorded_frames);
    }
    return recording;
}

}  // namespace cardrig::rig::idgetter
