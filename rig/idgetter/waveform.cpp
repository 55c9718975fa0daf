#include "rig/idgetter/waveform.h"

#include <algorithm>

namespace cardrig::rig::idgetter {
namespace {

constexpr Duration clock_margin = std::chrono::microseconds{333};

struct LinePulse {
    Pulse pulse;
    bool on_d1;
};

std::vector<LinePulse> in_order_of_start(const Waveform& waveform) {
    std::vector<LinePulse> pulses;
    pulses.reserve(waveform.d0.size() + waveform.d1.size());
    for (const Pulse& pulse : waveform.d0) {
        pulses.push_back({pulse, false});
    }
    for (const Pulse& pulse : waveform.d1) {
        pulses.push_back({pulse, true});
    }
    std::ranges::stable_sort(pulses, {}, [](const LinePulse& entry) { return entry.pulse.start; });
    return pulses;
}

void add_magswipe_bit(Waveform& waveform, Duration start, bool one) {
    const Duration end = start + bit_period;
    waveform.d0.push_back({start + clock_margin, end - clock_margin});
    if (one && !waveform.d1.empty() && waveform.d1.back().end == start) {
        waveform.d1.back().end = end;
    } else if (one) {
        waveform.d1.push_back({start, end});
    }
}

Demodulated demodulate_wiegand(const Waveform& frame) {
    Demodulated result;
    for (const auto& [pulse, on_d1] : in_order_of_start(frame)) {
        if (!result.pulses.empty() && pulse.start < result.pulses.back().end) {
            result.bits.back() = '?';
        } else {
            result.bits += on_d1 ? '1' : '0';
            result.pulses.push_back(pulse);
        }
    }
    return result;
}

Demodulated demodulate_magswipe(const Waveform& frame) {
    std::string low_as_one;
    std::string high_as_one;
    for (const Pulse& clock : frame.d0) {
        const Duration middle = clock.start + (clock.end - clock.start) / 2;
        const auto data = std::ranges::upper_bound(frame.d1, middle, {}, &Pulse::end);
        const bool low = data != frame.d1.end() && data->start <= middle;
        low_as_one += low ? '1' : '0';
        high_as_one += low ? '0' : '1';
    }
    const bool inverted = !starts_with_sentinel(low_as_one) && starts_with_sentinel(high_as_one);
    return {inverted ? high_as_one : low_as_one, frame.d0};
}

}  // namespace

Waveform modulate(Format format, std::string_view bits) {
    Waveform waveform;
    Duration start = bit_period;
    for (const char bit : bits) {
        if (format == Format::magswipe) {
            add_magswipe_bit(waveform, start, bit == '1');
        } else {
            (bit == '1' ? waveform.d1 : waveform.d0).push_back({start, start + wiegand_pulse_width});
        }
        start += bit_period;
    }
    return waveform;
}

std::vector<Waveform> split_frames(const Waveform& waveform) {
    std::vector<Waveform> frames;
    Duration busy_until{0};
    for (const auto& [pulse, on_d1] : in_order_of_start(waveform)) {
        if (frames.empty() || pulse.start - busy_until > frame_gap) {
            frames.emplace_back();
        }
        (on_d1 ? frames.back().d1 : frames.back().d0).push_back(pulse);
        busy_until = std::max(busy_until, pulse.end);
    }
    return frames;
}

Demodulated demodulate(Format format, const Waveform& frame) {
    return format == Format::magswipe ? demodulate_magswipe(frame) : demodulate_wiegand(frame);
}

}  // namespace cardrig::rig::idgetter
