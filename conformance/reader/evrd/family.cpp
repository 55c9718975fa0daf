#include "conformance/reader/family.h"

#include "common/evrd/fields.h"

namespace cardrig::conformance::evrd {
namespace {

constexpr std::size_t challenge_size = 8;

std::optional<Bytes> challenge_of(const CommandApdu& command) {
    return command.ins == ins::internal_authenticate ? std::optional{command.data} : std::nullopt;
}

/// DA12 App 2. The forms of SELECT that foreign cards take are allowed too (DA12 4.3).
std::string flaw_of(const CommandApdu& command) {
    if (command.cla != 0x00) {
        return "";
    }
    switch (command.ins) {
        case ins::select:
            return command.p1 == 0x02 && command.data.size() != 2 ? "a file identifier has two bytes" : "";
        case ins::read_binary:
            return !command.le || !command.data.empty() ? "READ BINARY takes an Le and no data" : "";
        case ins::internal_authenticate:
            return command.p1p2() != 0 || command.data.size() != challenge_size || !command.asks_for_maximum()
                       ? "INTERNAL AUTHENTICATE takes P1-P2 0000, a challenge of 8 bytes and Le 00"
                       : "";
        default:
            return "";
    }
}

}  // namespace

ReaderFamily describe_for_readers() {
    ReaderFamily family{.name = "evrd",
                        .plain_case = "evrd.valid.nl-1",
                        .main_file = spec::evrd::file::registration_a,
                        .challenge_of = challenge_of,
                        .flaw_of = flaw_of};
    for (const spec::evrd::Field& field : spec::evrd::fields()) {
        // A reader may show a code in any words.
        if (field.kind != spec::evrd::Field::Kind::code) {
            family.fields.push_back({std::string{field.key}, field.kind == spec::evrd::Field::Kind::date});
        }
    }
    return family;
}

}  // namespace cardrig::conformance::evrd
