#include "reader/evrd/session.h"
#include "reader/evrd/signature_file.h"

namespace cardrig::reader::evrd {
namespace {

/// A registration file and the two that vouch for it.
struct SignedFile {
    FileId certificate;
    FileId signature;
    FileId registration;
};

constexpr SignedFile part_a{spec::evrd::file::certificate_a, spec::evrd::file::signature_a,
                            spec::evrd::file::registration_a};
constexpr SignedFile part_b{spec::evrd::file::certificate_b, spec::evrd::file::signature_b,
                            spec::evrd::file::registration_b};
constexpr SignedFile part_c{national_file::certificate_c, national_file::signature_c, spec::evrd::file::registration_c};

struct Proof {
    std::optional<Bytes> certificate;
    std::optional<Bytes> signature;
};

Result<Proof> read_proof(Session& session, const SignedFile& part) {
    Proof proof{TRY(session.read(part.certificate))};
    proof.signature = TRY(session.read(part.signature));
    return proof;
}

void check_proof(Session& session, const SignedFile& part, const Proof& proof, ByteView registration) {
    Checks& checks = session.checks;
    const std::string id = id_of_file(part.signature);
    if (!proof.certificate || !proof.signature) {
        checks.add({id, CheckStatus::unverified, id + ".missing",
                    fmt::format("{} is missing, so {} cannot be verified",
                                name_of_file(proof.signature ? part.certificate : part.signature),
                                name_of_file(part.registration))});
        return;
    }
    const Result<Certificate> signer = Certificate::parse(*proof.certificate);
    if (!signer) {
        checks.add({id, CheckStatus::fail, "signer.malformed", name_of_file(part.certificate) + " is no certificate"});
        return;
    }
    // The Directive fixes no certificate profile, so another key usage is a doubt and not a forgery.
    session.check_signer(*signer, CheckStatus::unverified);
    if (!verifies_signature_file(signer->public_key(), registration, *proof.signature)) {
        checks.add({id, checks.fail_unless_failed({"signer.chain"}), id + ".mismatch",
                    fmt::format("{} is not the signature of '{}' over {}", name_of_file(part.signature),
                                signer->subject(), name_of_file(part.registration))});
        return;
    }
    checks.pass(id, fmt::format("{} is signed with the signer's {} key", name_of_file(part.registration),
                                signer->public_key().description()));
    if (!is_wrapped_signature(*proof.signature)) {
        checks.deviation("deviation.bare-signature",
                         fmt::format("{} does not name its algorithm", name_of_file(part.signature)));
    }
}

/// Steps 2 to 11, and 12 to 21.
Status read_signed(Session& session, const SignedFile& part, CheckStatus if_missing) {
    const Proof proof = TRY(read_proof(session, part));
    const std::optional<Bytes> content = TRY(session.read(part.registration));
    const std::string name = id_of_file(part.registration);
    if (!content) {
        session.checks.add(
            {name + ".format", if_missing, name + ".missing", name_of_file(part.registration) + " is missing"});
        return {};
    }
    check_proof(session, part, proof, *content);
    session.show(part.registration, *content, session.checks.fail_unless_failed({id_of_file(part.signature)}));
    return {};
}

bool has_dutch_form(ByteView registration_c) {
    return starts_with(registration_c, encode_tag(spec::evrd::tag::registration_c));
}

void show_unsigned(Session& session, FileId id, ByteView content, std::initializer_list<const char*> sections) {
    const std::string name = id_of_file(id);
    session.checks.add({name + ".signature", CheckStatus::warn, name + ".unsigned",
                        name_of_file(id) + " is unverified: this procedure has no signature over it"});
    session.show(id, content, has_dutch_form(content) ? CheckStatus::unverified : CheckStatus::warn);
    for (const char* section : sections) {
        if (session.findings.data.find(section) != nullptr) {
            session.findings.unsigned_sections.emplace_back(section);
        }
    }
}

/// Steps 22 to 24. Austria and Serbia lay out file C as they do A and B, and may sign it; Serbia adds a fourth.
Status read_national_data(Session& session) {
    const std::optional<Bytes> content = TRY(session.read(part_c.registration));
    if (!content) {
        return {};
    }
    const bool is_dutch_form = has_dutch_form(*content);
    const Proof proof = is_dutch_form ? Proof{} : TRY(read_proof(session, part_c));
    if (proof.certificate && proof.signature) {
        check_proof(session, part_c, proof, *content);
        // National data may take any form, so one that we cannot parse is no fault.
        session.show(part_c.registration, *content, CheckStatus::warn);
    } else {
        show_unsigned(session, part_c.registration, *content, {"national", "vehicle_information"});
    }
    if (is_dutch_form) {
        return {};
    }
    if (const std::optional<Bytes> extra = TRY(session.read(national_file::registration_d))) {
        show_unsigned(session, national_file::registration_d, *extra, {"extra"});
    }
    return {};
}

}  // namespace

Status follow_european_procedure(Session& session) {
    TRY(read_signed(session, part_a, CheckStatus::fail));
    TRY(read_signed(session, part_b, CheckStatus::unverified));
    TRY(read_national_data(session));
    session.checks.add(
        {"chip", CheckStatus::skipped, "chip.not-provable", "the Directive's procedure has no proof of the chip"});
    return {};
}

}  // namespace cardrig::reader::evrd
