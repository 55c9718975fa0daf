#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "common/text/strings.h"
#include "rig/idgetter/vcd.h"

namespace cardrig::rig::idgetter {
namespace {

constexpr std::string_view vcd_white_space = " \t\r\n\f\v";
constexpr std::size_t quoted_size = 20;
/// About three years, which keeps every sum of two times far from overflow.
constexpr double max_nanoseconds = 1e17;

struct Signal {
    std::string name;
    std::string_view code;
    std::optional<Duration> low_since;
    std::vector<Pulse> pulses;
};

std::optional<double> nanoseconds_in(std::string_view timescale) {
    constexpr std::array<std::string_view, 6> units{"s", "ms", "us", "ns", "ps", "fs"};
    const std::size_t digits = std::min(timescale.find_first_not_of("0123456789"), timescale.size());
    const std::int64_t count = parse_integer(timescale.substr(0, digits)).value_or(0);
    const auto* unit = std::ranges::find(units, timescale.substr(digits));
    if (count <= 0 || unit == units.end()) {
        return std::nullopt;
    }
    return static_cast<double>(count) * 1e9 / std::pow(1000.0, static_cast<double>(unit - units.begin()));
}

class VcdParser {
public:
    VcdParser(std::string_view text, const SignalNames& names) : rest_(text), signals_{{{names.d0}, {names.d1}}} {}

    Result<Waveform> parse() {
        TRY(read_definitions());
        for (std::string_view word = next_word(); !word.empty(); word = next_word()) {
            TRY(read_change(word));
        }
        for (const Signal& signal : signals_) {
            TRY(set_level(signal.code, '1'));
        }
        return Waveform{std::move(signals_[0].pulses), std::move(signals_[1].pulses)};
    }

    [[nodiscard]] std::size_t line() const { return line_; }

private:
    /// Empty at the end of the text.
    std::string_view next_word() {
        const std::size_t start = rest_.find_first_not_of(vcd_white_space);
        if (start == std::string_view::npos) {
            return rest_ = {};
        }
        line_ += static_cast<std::size_t>(std::ranges::count(rest_.substr(0, start), '\n'));
        rest_.remove_prefix(start);
        const std::string_view word = rest_.substr(0, rest_.find_first_of(vcd_white_space));
        rest_.remove_prefix(word.size());
        return word;
    }

    /// The first words up to `$end`; no section that we read has more.
    Result<std::array<std::string_view, 4>> read_section(std::string_view keyword) {
        std::array<std::string_view, 4> words;
        std::size_t count = 0;
        for (std::string_view word = next_word(); word != "$end"; word = next_word()) {
            if (word.empty()) {
                return bad_input("vcd.syntax", "{} has no $end", keyword.substr(0, quoted_size));
            }
            if (count < words.size()) {
                words.at(count++) = word;
            }
        }
        return words;
    }

    Status read_definitions() {
        for (std::string_view word = next_word(); word != "$enddefinitions"; word = next_word()) {
            if (word == "META") {
                // sigrok-cli 0.7 writes this line ahead of a dump that it converts.
                rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
            } else if (word.starts_with('$')) {
                TRY(define(word, TRY(read_section(word))));
            } else {
                return bad_input("vcd.syntax", "the definitions stop without $enddefinitions");
            }
        }
        if (!tick_) {
            return bad_input("vcd.syntax", "there is no $timescale, so times have no unit");
        }
        for (const Signal& signal : signals_) {
            if (signal.code.empty()) {
                return bad_input("vcd.missing-signal",
                                 "no signal of one bit is called '{}'; --d0 and --d1 name the lines", signal.name);
            }
        }
        return {};
    }

    Status define(std::string_view keyword, const std::array<std::string_view, 4>& words) {
        if (keyword == "$timescale") {
            tick_ = nanoseconds_in(fmt::format("{}{}", words[0], words[1]));
            if (!tick_) {
                return bad_input("vcd.syntax", "a $timescale is a number and one of s, ms, us, ns, ps and fs");
            }
        }
        const auto& [type, size, code, name] = words;
        for (Signal& signal : signals_) {
            if (keyword == "$var" && size == "1" && signal.code.empty() && to_lower(name) == to_lower(signal.name)) {
                signal.code = code;
            }
        }
        return {};
    }

    Status read_change(std::string_view word) {
        const auto is_one_of = [word](std::string_view kinds) { return kinds.find(word[0]) != std::string_view::npos; };
        if (word[0] == '#') {
            return advance_to(word.substr(1));
        }
        if (is_one_of("01xXzZ") && word.size() > 1) {
            return set_level(word.substr(1), word[0]);
        }
        if (is_one_of("bBrRsS")) {
            return set_level(next_word(), word.back());
        }
        if (word == "$comment") {
            TRY(read_section(word));
        } else if (word[0] != '$') {
            return bad_input("vcd.syntax", "'{}' is neither a time nor a value change", word.substr(0, quoted_size));
        }
        return {};
    }

    Status advance_to(std::string_view ticks) {
        if (!all_digits(ticks)) {
            return bad_input("vcd.syntax", "'#{}' is not a time", ticks.substr(0, quoted_size));
        }
        const std::optional<std::int64_t> count = parse_integer(ticks);
        const double nanoseconds = static_cast<double>(count.value_or(0)) * tick_.value_or(0);
        if (!count || nanoseconds > max_nanoseconds) {
            return bad_input("vcd.too-large", "the time is more than three years from the start");
        }
        const Duration time{std::llround(nanoseconds)};
        if (time < now_) {
            return bad_input("vcd.syntax", "the time goes back");
        }
        now_ = time;
        return {};
    }

    Status set_level(std::string_view code, char level) {
        for (Signal& signal : signals_) {
            if (signal.code != code) {
                continue;
            }
            if (level == '0') {
                signal.low_since = signal.low_since.value_or(now_);
            } else if (const auto start = std::exchange(signal.low_since, std::nullopt); start && *start < now_) {
                signal.pulses.push_back({*start, now_});
            }
        }
        if (signals_[0].pulses.size() + signals_[1].pulses.size() > max_vcd_pulses) {
            return bad_input("vcd.too-large", "the dump has more than {} pulses", max_vcd_pulses);
        }
        return {};
    }

    std::string_view rest_;
    std::size_t line_ = 1;
    std::array<Signal, 2> signals_;
    std::optional<double> tick_;
    Duration now_{0};
};

}  // namespace

Result<Waveform> parse_vcd(std::string_view text, std::string_view source, const SignalNames& names) {
    VcdParser parser{text, names};
    Result<Waveform> waveform = parser.parse();
    if (!waveform) {
        return bad_input(waveform.error().reason, "{}:{}: {}", source, parser.line(), waveform.error().message);
    }
    return waveform;
}

}  // namespace cardrig::rig::idgetter
