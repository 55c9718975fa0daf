#include "conformance/reader/family.h"

#include "common/belpic/fields.h"
#include "common/belpic/files.h"
#include "common/tlv.h"

namespace cardrig::conformance::belpic {
namespace {

constexpr Tag challenge_tag = 0x94;

std::optional<Bytes> challenge_of(const CommandApdu& command) {
    const auto challenge = find_tlv(command.data, {challenge_tag});
    return command.ins == ins::internal_authenticate && challenge ? std::optional{to_bytes(*challenge)} : std::nullopt;
}

std::string flaw_of_select(const CommandApdu& command) {
    if (command.p1 == 0x02 && command.data.size() != 2) {
        return "a file identifier has two bytes";
    }
    const bool is_path = !command.data.empty() && command.data.size() % 2 == 0;
    return command.p1 == 0x08 && !is_path ? "a path is one or more identifiers of two bytes" : "";
}

/// Belpic 1.8 applet manual.
std::string flaw_of(const CommandApdu& command) {
    if (command.cla != 0x00) {
        return "";
    }
    switch (command.ins) {
        case ins::select:
            return flaw_of_select(command);
        case ins::read_binary:
        case ins::get_response:
            return !command.le || !command.data.empty() ? "this command takes an Le and no data" : "";
        case ins::internal_authenticate:
            return command.p2 != spec::belpic::key::basic || !challenge_of(command)
                       ? "INTERNAL AUTHENTICATE takes key 81 and a challenge under tag 94"
                       : "";
        default:
            return "";
    }
}

}  // namespace

ReaderFamily describe_for_readers() {
    using Kind = spec::belpic::Field::Kind;
    ReaderFamily family{.name = "belpic",
                        .plain_case = "belpic.valid.applet-1-7",
                        .main_file = spec::belpic::file::identity.id,
                        .challenge_of = challenge_of,
                        .flaw_of = flaw_of};
    for (const auto fields : {spec::belpic::identity_fields(), spec::belpic::address_fields()}) {
        for (const spec::belpic::Field& field : fields) {
            if (field.kind != Kind::presence) {
                family.fields.push_back(
                    {std::string{field.key}, field.kind == Kind::date || field.kind == Kind::birth_date});
            }
        }
    }
    return family;
}

}  // namespace cardrig::conformance::belpic
