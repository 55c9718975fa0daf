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

void add_bit(std::vector<Demodulated>& frames, Pulse pulse, bool one) {
    if (frames.empty() || pulse.start - frames.back().pulses.back().end > frame_gap) {
        frames.emplace_back();
    }
    frames.back().bits += one ? '1' : '0';
    frames.back().pulses.push_back(pulse);
}

std::vector<Demodulated> demodulate_wiegand(const Waveform& waveform) {
    std::vector<Demodulated> frames;
    for (const auto& [pulse, on_d1] : in_order_of_start(waveform)) {
        if (!frames.empty() && pulse.start < frames.back().pulses.back().end) {
            frames.back().bits.back() = '?';
        } else {
            add_bit(frames, pulse, on_d1);
        }
    }
    return frames;
}

std::vector<Demodulated> demodulate_magswipe(const Waveform& waveform) {
    std::vector<Demodulated> frames;
    for (const Pulse& clock : waveform.d0) {
        const Duration middle = clock.start + (clock.end - clock.start) / 2;
        const auto data = std::ranges::upper_bound(waveform.d1, middle, {}, &Pulse::end);
        add_bit(frames, clock, data != waveform.d1.end() && data->start <= middle);
    }
    for (Demodulated& frame : frames) {
        std::string inverse = frame.bits;
        std::ranges::transform(inverse, inverse.begin(), [](char bit) { return bit == '0' ? '1' : '0'; });
        if (!starts_with_sentinel(frame.bits) && starts_with_sentinel(inverse)) {
            frame.bits = std::move(inverse);
        }
    }
    return frames;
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

std::vector<Demodulated> demodulate(Format format, const Waveform& waveform) {
    return format == Format::magswipe ? demodulate_magswipe(waveform) : demodulate_wiegand(waveform);
}

}  // namespace cardrig::rig::idgetter
