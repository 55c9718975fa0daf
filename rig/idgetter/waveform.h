#pragma once

#include <chrono>
#include <vector>

#include "rig/idgetter/frames.h"

namespace cardrig::rig::idgetter {

using Duration = std::chrono::nanoseconds;

constexpr Duration bit_period = std::chrono::milliseconds{1};
constexpr Duration wiegand_pulse_width = std::chrono::microseconds{83};
/// A longer silence separates two frames.
constexpr Duration frame_gap = 20 * bit_period;

/// A time in which a line is low. The outputs are open collectors, so they rest high.
struct Pulse {
    Duration start;
    Duration end;

    bool operator==(const Pulse&) const = default;
};

/// The pulses of each line are in order and do not overlap.
struct Waveform {
    std::vector<Pulse> d0;  ///< Wiegand's 0, or the mag stripe's clock.
    std::vector<Pulse> d1;  ///< Wiegand's 1, or the mag stripe's data.

    bool operator==(const Waveform&) const = default;
};

/// For `magswipe` and `wiegand`. The mag stripe's data is low for a 1, and its clock is low for the middle third of
/// each bit: the custom of clock-and-data readers, unconfirmed for this one.
Waveform modulate(Format format, std::string_view bits);

struct Demodulated {
    std::string bits;           ///< `?` where both Wiegand lines are low together.
    std::vector<Pulse> pulses;  ///< For each bit, its Wiegand pulse or its clock pulse.
};

/// One for each frame. The mag stripe's data is read in the middle of each clock pulse, in whichever polarity gives the
/// start sentinel, and may rest at either level.
std::vector<Demodulated> demodulate(Format format, const Waveform& waveform);

}  // namespace cardrig::rig::idgetter
