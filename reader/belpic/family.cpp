#include "reader/belpic/family.h"

#include "reader/belpic/certificates.h"
#include "reader/belpic/identity.h"
#include "reader/belpic/pkcs15.h"
#include "reader/belpic/proofs.h"

namespace cardrig::reader::belpic {
namespace {

Result<std::optional<CardIdentity>> open_applet(Transaction& transaction) {
    const std::optional<CardData> card = TRY(select_applet(transaction));
    if (!card) {
        return std::nullopt;
    }
    return CardIdentity{.version = card->version(), .description = "Belgian eID, applet " + card->version()};
}

Status read_identity_card(Transaction& transaction, const ReadOptions& options, Findings& findings) {
    const Bytes pin_block = options.pin ? TRY(make_pin_block(*options.pin)) : Bytes{};
    const CardData card = TRY(read_card_data(transaction));
    const SignedFiles files = TRY(read_signed_files(transaction));
    const CardCertificates certificates = TRY(read_certificates(transaction, findings.checks));
    check_rrn_certificate(certificates, options, findings.checks);
    check_signed_files(files, certificates.rrn, card, options.now, findings);
    check_holder_certificates(certificates, options, findings);
    TRY(read_directory(transaction, findings));
    TRY(prove_basic_key(transaction, card, options, findings));
    if (options.pin) {
        TRY(prove_authentication_key(transaction, pin_block, certificates.authentication, options, findings.checks));
    }
    return {};
}

}  // namespace

Family family() {
    return {"belpic",           "the Belpic applet A00000003029057000AD13100101FF",
            has_belpic_atr,     open_applet,
            read_identity_card, nullptr};
}

}  // namespace cardrig::reader::belpic
