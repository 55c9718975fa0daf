#include "reader/belpic/identity.h"

#include "common/national_number.h"
#include "reader/bare_signature.h"
#include "reader/belpic/proofs.h"
#include "reader/belpic/records.h"

namespace cardrig::reader::belpic {
namespace {

void check_rrn_signature(const std::string& name, ByteView message, ByteView signature,
                         const std::optional<Certificate>& rrn, Checks& checks) {
    const std::string id = name + ".signature";
    const CheckStatus if_wrong =
        checks.fail_unless_failed({"signer.certificate", "signer.chain", "identity.signature"});
    if (without_trailing_zeros(signature).empty()) {
        checks.add({id, if_wrong, name + ".no-signature", "the " + name + " is not signed"});
    } else if (const auto scheme = rrn ? verify_bare_signature(rrn->public_key(), message, signature) : std::nullopt) {
        checks.pass(id, "the signature verifies: " + describe(*scheme));
    } else {
        checks.add(
            {id, if_wrong, name + ".bad-signature", "the " + name + " is not the one that was signed for this card"});
    }
}

void decode_records(const std::string& name, ByteView content, std::span<const spec::belpic::Field> fields,
                    Findings& findings) {
    const Status outcome = parse_records(content, name).and_then([&](const std::vector<Record>& records) {
        return show_records(records, fields, name, findings.data);
    });
    findings.checks.record(name + ".format", outcome, "the " + name + " is well formed",
                           findings.checks.fail_unless_failed({name + ".signature"}));
}

void check_photo(const Bytes& photo, Findings& findings) {
    Checks& checks = findings.checks;
    if (has_hash(photo, parse_hex(findings.data.text("document.photo_hash")).value_or(Bytes{}))) {
        checks.pass("photo.hash", "the identity names this photo");
    } else {
        checks.add({"photo.hash", checks.fail_unless_failed({"identity.signature", "identity.format"}),
                    "photo.hash-mismatch", "the photo is not the one that the identity names"});
    }
    if (!starts_with(photo, "FFD8"_hex)) {
        checks.add({"photo.format", CheckStatus::warn, "photo.not-jpeg",
                    fmt::format("the photo, of {} bytes, is no JPEG", photo.size())});
    }
    findings.photo = photo;
    findings.data.set("photo.size", "Bytes", std::to_string(photo.size()));
    findings.data.set("photo.sha256", "SHA-256", to_hex(digest(Hash::sha256, photo)));
}

/// Dates in ISO form sort as text.
Status check_in_date(const Datum& data, Time now) {
    const std::string today = to_iso(date_of(now));
    if (const std::string from = data.text("document.valid_from"); today < from) {
        return bad_data("document.not-yet-valid", "the card is valid only from {}", from);
    }
    if (const std::string until = data.text("document.valid_until"); today > until) {
        return bad_data("document.expired", "the card expired on {}", until);
    }
    return {};
}

void check_document(const CardData& card, Time now, Findings& findings) {
    Checks& checks = findings.checks;
    const Datum& data = findings.data;
    if (checks.fail_unless_failed({"identity.signature", "identity.format"}) != CheckStatus::fail) {
        return;
    }
    checks.record("document.validity", check_in_date(data, now), "the card is in date", CheckStatus::unverified);
    if (national_number::has_valid_check_digits(data.text("holder.national_number"))) {
        checks.pass("national-number", "the check digits are right");
    } else {
        checks.add({"national-number", CheckStatus::unverified, "national-number.check-digits",
                    "the check digits of the national number are wrong"});
    }
    if (data.text("document.chip_number") != to_hex(card.serial_number())) {
        checks.deviation("deviation.chip-number", "the identity has another chip number than the chip");
    }
}

}  // namespace

Result<SignedFiles> read_signed_files(Transaction& transaction) {
    namespace file = spec::belpic::file;
    SignedFiles files;
    for (const auto& [content, which] : {std::pair{&files.identity, file::identity},
                                         {&files.identity_signature, file::identity_signature},
                                         {&files.address, file::address},
                                         {&files.address_signature, file::address_signature},
                                         {&files.photo, file::photo}}) {
        *content = TRY(read_file(transaction, which)).value_or(Bytes{});
    }
    return files;
}

void check_signed_files(const SignedFiles& files, const std::optional<Certificate>& rrn, const CardData& card, Time now,
                        Findings& findings) {
    check_rrn_signature("identity", files.identity, files.identity_signature, rrn, findings.checks);
    decode_records("identity", files.identity, spec::belpic::identity_fields(), findings);
    if (const std::string type = findings.data.text("document.type"); !type.empty()) {
        findings.data.set("document.type_name", "Kind of document", std::string{name_of_document_type(type)});
    }
    // The identity's signature, padding and all, ties the address to this card.
    check_rrn_signature("address", concat({without_trailing_zeros(files.address), files.identity_signature}),
                        files.address_signature, rrn, findings.checks);
    decode_records("address", files.address, spec::belpic::address_fields(), findings);
    check_photo(files.photo, findings);
    check_document(card, now, findings);
}

}  // namespace cardrig::reader::belpic
