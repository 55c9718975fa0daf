#include <map>

#include "rig/idgetter/vcd.h"

namespace cardrig::rig::idgetter {

std::string to_vcd(const Waveform& waveform) {
    const auto tick = [](Duration time) { return std::chrono::round<std::chrono::microseconds>(time).count(); };
    std::map<std::int64_t, std::string> changes{{0, "1!\n1\"\n"}};
    for (const auto& [line, code] : {std::pair{&waveform.d0, '!'}, {&waveform.d1, '"'}}) {
        for (const Pulse& pulse : *line) {
            changes[tick(pulse.start)] += fmt::format("0{}\n", code);
            changes[tick(pulse.end)] += fmt::format("1{}\n", code);
        }
    }
    changes.emplace(changes.rbegin()->first + tick(frame_gap), "");

    std::string text =
        "$version cardrig $end\n"
        "$timescale 1 us $end\n"
        "$scope module idgetter $end\n"
        "$var wire 1 ! D0 $end\n"
        "$var wire 1 \" D1 $end\n"
        "$upscope $end\n"
        "$enddefinitions $end\n";
    for (const auto& [time, values] : changes) {
        text += fmt::format("#{}\n{}", time, values);
    }
    return text;
}

}  // namespace cardrig::rig::idgetter
