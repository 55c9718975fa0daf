#include "reader/evrd/active_authentication.h"
#include "reader/evrd/security_object.h"
#include "reader/evrd/session.h"

namespace cardrig::reader::evrd {
namespace {

constexpr StatusWord conditions_not_satisfied{0x6985};

enum class Presence { required, if_listed };

/// Reads files and compares them with EF.SOd. Without usable hashes it only reads.
class PassiveAuthentication {
public:
    /// Steps 2c to 2e.
    PassiveAuthentication(Session& session, ByteView file) : session_(session) {
        Checks& checks = session.checks;
        const Result<SecurityObject> object = SecurityObject::parse(file);
        if (!object) {
            checks.note("sod.format", CheckStatus::fail, object.error());
            return;
        }
        checks.record("sod.format", object->content_type, "EF.SOd is a signed list of hashes");
        session.check_signer(object->signer, CheckStatus::fail);
        checks.record("sod.signature", object->signature, "signed by '" + object->signer.subject() + "'",
                      checks.fail_unless_failed({"signer.chain"}));
        checks.record("sod.digest", object->digest, "the list of hashes is the one that was signed",
                      checks.fail_unless_failed({"sod.signature"}));
        if (Result<FileHashes> hashes = FileHashes::parse(object->content)) {
            hashes_ = std::move(*hashes);
        } else {
            checks.note("sod.format", checks.fail_unless_failed({"sod.digest"}), hashes.error());
        }
    }

    [[nodiscard]] bool lists(FileId id) const { return hashes_ && hashes_->of_file.contains(id); }

    /// Adds the check `<file>.hash`, unless the file may be absent and is.
    Result<std::optional<Bytes>> read(FileId id, Presence presence) {
        std::optional<Bytes> content = TRY(session_.read(id));
        if (content || presence == Presence::required || lists(id)) {
            const Status outcome = compare(id, content);
            const CheckStatus otherwise =
                hashes_ ? session_.checks.fail_unless_failed({"sod.digest"}) : CheckStatus::skipped;
            session_.checks.record(id_of_file(id) + ".hash", outcome, name_of_file(id) + " has its hash in EF.SOd",
                                   otherwise);
        }
        return content;
    }

private:
    [[nodiscard]] Status compare(FileId id, const std::optional<Bytes>& content) const {
        if (!content) {
            return bad_data(id_of_file(id) + ".missing", "{} is missing", name_of_file(id));
        }
        if (!hashes_ || !lists(id)) {
            return bad_data(id_of_file(id) + ".hash-missing", "EF.SOd has no hash of {}", name_of_file(id));
        }
        if (hashes_->of_file.at(id) != digest(hashes_->algorithm, *content)) {
            return bad_data(id_of_file(id) + ".hash-mismatch", "{} is not the file that was signed", name_of_file(id));
        }
        return {};
    }

    Session& session_;
    std::optional<FileHashes> hashes_;
};

struct ChipAnswer {
    Bytes challenge;
    ResponseApdu response;
};

Result<ChipAnswer> send_challenge(Session& session) {
    const Bytes challenge = session.options.random(challenge_size);
    auto response = TRY(session.transaction.send(apdu::internal_authenticate(challenge)));
    return ChipAnswer{challenge, std::move(response)};
}

/// The card answers once a session (DA12 Table 31), and another program may have had that answer.
Result<ChipAnswer> challenge_chip(Session& session) {
    ChipAnswer answer = TRY(send_challenge(session));
    if (answer.response.status != conditions_not_satisfied) {
        return answer;
    }
    TRY(session.transaction.reset());
    TRY(select_application(session.transaction));
    return send_challenge(session);
}

Status check_answer(const PublicKey& key, Hash hash, const ChipAnswer& answer) {
    if (!answer.response.status.is_success()) {
        return bad_data("chip.refused", "the chip answers {} to the challenge", answer.response.status.hex());
    }
    return key.type() == KeyType::rsa ? check_rsa_answer(key, answer.challenge, answer.response.data)
                                      : check_ecdsa_answer(key, hash, answer.challenge, answer.response.data);
}

/// Step 3.
Status authenticate_chip(Session& session, PassiveAuthentication& passive) {
    namespace file = spec::evrd::file;
    Checks& checks = session.checks;
    const std::optional<Bytes> key_file = TRY(passive.read(file::aa, Presence::if_listed));
    if (!key_file) {
        checks.add({"chip", passive.lists(file::aa) ? CheckStatus::skipped : CheckStatus::unverified, "chip.no-key",
                    "without EF.AA the chip cannot be told from a copy"});
        return {};
    }
    const Result<PublicKey> key = parse_chip_key(*key_file);
    if (!key) {
        checks.note("chip", checks.fail_unless_failed({"aa.hash"}), key.error());
        return {};
    }
    Result<Hash> hash = Hash::sha256;
    if (key->type() == KeyType::ec || passive.lists(file::security_infos)) {
        const std::optional<Bytes> infos = TRY(passive.read(file::security_infos, Presence::required));
        hash = key->type() == KeyType::ec ? parse_security_infos(infos.value_or(Bytes{})) : hash;
    }
    const Status outcome = hash ? check_answer(*key, *hash, TRY(challenge_chip(session))) : Failure{hash.error()};
    checks.record("chip", outcome, "the chip signed the challenge with its " + key->description() + " key",
                  checks.fail_unless_failed({"aa.hash", "security-infos.hash"}));
    return {};
}

}  // namespace

Status follow_dutch_procedure(Session& session, const FileHeader& security_object) {
    namespace file = spec::evrd::file;
    PassiveAuthentication passive{session, TRY(session.read(security_object))};
    TRY(authenticate_chip(session, passive));
    for (const FileId id : {file::registration_a, file::registration_b, file::registration_c}) {
        const Presence presence = id == file::registration_c ? Presence::if_listed : Presence::required;
        if (const std::optional<Bytes> content = TRY(passive.read(id, presence))) {
            session.show(id, *content, session.checks.fail_unless_failed({id_of_file(id) + ".hash"}));
        }
    }
    return {};
}

}  // namespace cardrig::reader::evrd
