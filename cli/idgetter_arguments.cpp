#include "cli/idgetter_arguments.h"

#include <algorithm>

#include "cli/command.h"
#include "cli/console.h"
#include "rig/idgetter/number.h"
#include "rig/idgetter/vcd.h"

namespace cardrig::cli {

namespace idgetter = rig::idgetter;

const std::vector<std::string>& idgetter_format_names() {
    static const std::vector<std::string> in_order_of_enum{"rs232", "magswipe", "wiegand"};
    return in_order_of_enum;
}

std::optional<idgetter::Format> idgetter_format(std::string_view name) {
    const std::vector<std::string>& names = idgetter_format_names();
    const auto found = std::ranges::find(names, name);
    return found == names.end() ? std::nullopt : std::optional{static_cast<idgetter::Format>(found - names.begin())};
}

void OverflowArgument::declare(Arguments& arguments) {
    arguments.choice("--wiegand-overflow HOW", name, {"refuse", "carry", "truncate"},
                     "For birth years 69 to 99, which do not fit; what a device does is unconfirmed");
}

idgetter::Overflow OverflowArgument::value() const {
    if (name == "refuse") {
        return idgetter::Overflow::refuse;
    }
    return name == "carry" ? idgetter::Overflow::carry : idgetter::Overflow::truncate;
}

void IdgetterArguments::declare(Arguments& arguments) {
    arguments.option("--vcd FILE", vcd, "With magswipe or wiegand: write the waveform of D0 and D1");
    overflow.declare(arguments);
    arguments.example("cardrig read --card be-sis --format wiegand --vcd door.vcd",
                      "What an IDGetter sends to a door controller; no authenticity is checked");
}

Status IdgetterArguments::check(std::string_view format, bool needs_full_reading) const {
    if (needs_full_reading && idgetter_format(format)) {
        return bad_input("arguments.invalid",
                         "--format {} reads the number alone and verifies nothing, so it takes no --trust, "
                         "--require-crl, --photo or --pin-test",
                         format);
    }
    if (vcd && format != "magswipe" && format != "wiegand") {
        return bad_input("arguments.invalid", "--vcd needs --format magswipe or --format wiegand");
    }
    if (overflow.value() != idgetter::Overflow::refuse && format != "wiegand") {
        return bad_input("arguments.invalid", "--wiegand-overflow needs --format wiegand");
    }
    return {};
}

Result<int> IdgetterArguments::print_frame(CardChannel& channel, idgetter::Format format, WriteOptions write) const {
    const std::string number = TRY(idgetter::read_national_number(channel));
    const std::string frame = TRY(idgetter::encode(format, number, overflow.value()));
    if (vcd) {
        TRY(write_file(*vcd, idgetter::to_vcd(idgetter::modulate(format, frame)), write));
    }
    if (format == idgetter::Format::wiegand && !idgetter::fits_wiegand(number)) {
        print_notice(
            fmt::format("the number does not fit Wiegand's 36 bits; '{}' is unconfirmed, and a controller may "
                        "take this frame for someone else's",
                        overflow.name));
    }
    print(format == idgetter::Format::rs232 ? frame : frame + "\n");
    return exit_status::success;
}

}  // namespace cardrig::cli
