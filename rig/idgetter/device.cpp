#include "rig/idgetter/device.h"

#include "rig/idgetter/frames.h"
#include "rig/idgetter/number.h"

namespace cardrig::rig::idgetter {

Status Device::power_up() {
    TRY(set_rts(false));
    report_("green", "blinking");
    return {};
}

Status Device::card_inserted(Slot& slot) {
    report_("card", "in");
    report_("green", "steady");
    Result<std::string> number = try_to_read(slot);
    for (int tries = 1; tries < max_tries && !number && number.error().reason != wire::card_removed; ++tries) {
        slot.power_off();
        number = try_to_read(slot);
    }
    if (number) {
        const std::string frame = TRY(encode(Format::rs232, *number));
        TRY(set_rts(true));
        TRY(line_.send(frame));
        report_("sent", fmt::format("{} bytes", frame.size()));
    }
    report_("green", "blinking");
    return {};
}

Status Device::card_removed() {
    report_("card", "out");
    return rts_ ? set_rts(false) : Status{};
}

Result<std::string> Device::try_to_read(Slot& slot) {
    report_("red", "on");
    const Result<std::unique_ptr<CardChannel>> channel = slot.power_on();
    Result<std::string> number = channel ? read_national_number(**channel) : Failure{channel.error()};
    if (!number) {
        report_("failed", number.error().reason);
    }
    report_("red", "off");
    return number;
}

Status Device::set_rts(bool active) {
    TRY(line_.set_rts(active));
    rts_ = active;
    report_("rts", active ? "on" : "off");
    return {};
}

}  // namespace cardrig::rig::idgetter
