#include "reader/evrd/family.h"

#include "common/text/strings.h"
#include "reader/evrd/session.h"

namespace cardrig::reader::evrd {
namespace {

constexpr std::string_view national_description = "Vehicle registration card with a Serbian application";

bool has_dutch_atr(ByteView atr) {
    return dutch_generation(atr).has_value();
}

Result<std::optional<CardIdentity>> open_application(Transaction& transaction) {
    const std::optional<Application> application = TRY(select_application(transaction));
    if (!application) {
        return std::nullopt;
    }
    if (const std::optional<int> generation = dutch_generation(transaction.atr())) {
        return CardIdentity{.version = std::to_string(*generation),
                            .description = fmt::format("Dutch vehicle registration card, generation {}", *generation)};
    }
    return CardIdentity{
        .version = "eu",
        .description = std::string{application->is_national() ? national_description : "EU vehicle registration card"}};
}

/// DA12 4.2 step 2a. A foreign card need not say 6A82 for a file that it lacks.
Result<std::optional<FileHeader>> select_security_object(Transaction& transaction, CardIdentity& card) {
    Result<std::optional<FileHeader>> header = select_file(transaction, spec::evrd::file::sod);
    if (card.version != "eu") {
        return header;
    }
    if (!header && header.error().reason == "file.refused") {
        return std::nullopt;
    }
    if (header && header->has_value()) {
        card.version = "nl";
        card.description = "Dutch vehicle registration card";
    }
    return header;
}

Status refine_version(Transaction& transaction, CardIdentity& card) {
    TRY(select_security_object(transaction, card));
    return {};
}

/// A copy can change its ATR, but not the member state under Signature_A.
bool claims_to_be_dutch(const Findings& findings) {
    return has_dutch_atr(findings.card.atr) ||
           to_lower(trim(findings.data.text("document.member_state"))) == "nederland";
}

Status read_vehicle_card(Transaction& transaction, const ReadOptions& options, Findings& findings) {
    Session session{transaction, options, findings};
    if (findings.card.description == national_description) {
        findings.checks.deviation("deviation.selection",
                                  "the card opens only to a Serbian sequence of SELECT commands");
    }
    if (options.procedure == Procedure::eu) {
        return follow_european_procedure(session);
    }
    if (const std::optional<FileHeader> header = TRY(select_security_object(transaction, findings.card))) {
        return follow_dutch_procedure(session, *header);
    }
    TRY(follow_european_procedure(session));
    if (options.procedure == Procedure::nl || claims_to_be_dutch(findings)) {
        findings.checks.add(
            {"sod.format", options.procedure == Procedure::nl ? CheckStatus::fail : CheckStatus::unverified,
             "sod.missing", "every Dutch card has EF.SOd; a copy without it escapes the proof of the chip"});
    }
    return {};
}

}  // namespace

Family family() {
    return {"evrd",
            "the vehicle application A0000004564556522D3031 and its Serbian forms",
            has_dutch_atr,
            open_application,
            read_vehicle_card,
            refine_version};
}

}  // namespace cardrig::reader::evrd
