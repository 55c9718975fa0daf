#pragma once

#include "rig/idgetter/waveform.h"

/// Value change dumps (IEEE 1364-2005 clause 18), which logic analysers and waveform viewers exchange.
namespace cardrig::rig::idgetter {

constexpr std::size_t max_vcd_pulses = 200'000;

/// What a dump calls the two lines. Case does not matter.
struct SignalNames {
    std::string d0 = "D0";
    std::string d1 = "D1";
};

/// In whole microseconds, with some rest after the last pulse, by which a decoder sees that the frame is over.
std::string to_vcd(const Waveform& waveform);

/// Takes any text, in time that is linear in its size. Other signals are ignored, and `x` and `z` are a line at rest.
/// Fails with the bad input `vcd.syntax`, `vcd.missing-signal` or `vcd.too-large`, naming `source` and the line.
Result<Waveform> parse_vcd(std::string_view text, std::string_view source, const SignalNames& names = {});

}  // namespace cardrig::rig::idgetter
