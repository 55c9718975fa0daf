#include <algorithm>
#include <array>

#include "emulator/card/belpic/handlers.h"

namespace cardrig::emulator::belpic {
namespace {

namespace key = spec::belpic::key;
using Encoding = SignatureScheme::Encoding;

/// What an algorithm byte means. The card never hashes, so on applet 1.8 a hash only fixes the input's length.
struct Algorithm {
    Byte reference;
    Version first;
    Version last;
    SignatureScheme scheme;
    std::size_t input_size;  ///< 0 where several are allowed.
};

constexpr auto algorithms = std::to_array<Algorithm>({
    {0x01, Version::v1_1, Version::v1_7, {Encoding::rsa_pkcs1}, 0},
    {0x02, Version::v1_1, Version::v1_7, {Encoding::rsa_pkcs1, Hash::sha1}, 20},
    {0x04, Version::v1_1, Version::v1_7, {Encoding::rsa_pkcs1, Hash::md5}, 16},
    {0x08, Version::v1_7, Version::v1_7, {Encoding::rsa_pkcs1, Hash::sha256}, 32},
    {0x10, Version::v1_7, Version::v1_7, {Encoding::rsa_pss, Hash::sha1}, 20},
    {0x20, Version::v1_7, Version::v1_7, {Encoding::rsa_pss, Hash::sha256}, 32},
    {0x01, Version::v1_8, Version::v1_8, {Encoding::ecdsa_plain}, 32},
    {0x02, Version::v1_8, Version::v1_8, {Encoding::ecdsa_plain}, 48},
    {0x04, Version::v1_8, Version::v1_8, {Encoding::ecdsa_plain}, 64},
    {0x08, Version::v1_8, Version::v1_8, {Encoding::ecdsa_plain}, 32},
    {0x10, Version::v1_8, Version::v1_8, {Encoding::ecdsa_plain}, 48},
    {0x20, Version::v1_8, Version::v1_8, {Encoding::ecdsa_plain}, 64},
    {0x40, Version::v1_8, Version::v1_8, {Encoding::ecdsa_plain}, 0},
});

/// Null if this applet does not have it.
const Algorithm* find_algorithm(Version version, Byte reference) {
    const auto* const found = std::ranges::find_if(algorithms, [version, reference](const Algorithm& each) {
        return each.reference == reference && each.first <= version && version <= each.last;
    });
    return found == algorithms.end() ? nullptr : found;
}

bool takes_input(const Algorithm& algorithm, const PublicKey& signer, std::size_t size) {
    if (algorithm.input_size != 0) {
        return size == algorithm.input_size;
    }
    if (algorithm.scheme.encoding == Encoding::ecdsa_plain) {
        return size == 20 || size == 28 || size == 32 || size == 48 || size == 64;
    }
    constexpr std::size_t least_padding = 11;
    return size != 0 && size + least_padding <= signer.size();
}

bool may_sign(Rights& rights, Byte reference) {
    return reference == key::non_repudiation ? rights.spend_fresh_pin()
                                             : reference == key::authentication && rights.holder_verified();
}

}  // namespace

/// The data is always 04 80, the algorithm, 84, the key.
Outcome manage_security_environment(Chip& chip, const CommandApdu& command) {
    if (command.p1p2() != 0x41B6) {
        return Condition::wrong_parameters;
    }
    if (command.data.size() != 5) {
        return Condition::wrong_length;
    }
    const ChosenKey chosen{.reference = command.data[4], .algorithm = command.data[2]};
    if (command.data != Bytes{0x04, 0x80, chosen.algorithm, 0x84, chosen.reference} || chosen.reference == key::role) {
        return Condition::wrong_data;
    }
    if (find_algorithm(chip.version, chosen.algorithm) == nullptr) {
        return Condition::unknown_algorithm;
    }
    // The 1.8 manual allows only the holder's keys, but commons-eid names the basic key before it uses it.
    const auto holder_key = chip.keys.find(chosen.reference);
    if (holder_key == chip.keys.end() && chosen.reference != key::basic) {
        return Condition::key_not_found;
    }
    if (!chip.in_service() || (holder_key != chip.keys.end() && !holder_key->second.active)) {
        return Condition::key_inactive;
    }
    chip.session.chosen = chosen;
    return Condition::success;
}

Outcome compute_signature(Chip& chip, const CommandApdu& command) {
    if (command.p1p2() != 0x9E9A) {
        return Condition::wrong_parameters;
    }
    const std::optional<ChosenKey> chosen = chip.session.chosen;
    if (!chosen) {
        return Condition::no_key_chosen;
    }
    if (!may_sign(chip.session.rights, chosen->reference)) {
        return Condition::access_denied;
    }
    const PrivateKey& signer = chip.keys.at(chosen->reference).key;
    const Algorithm& algorithm = *find_algorithm(chip.version, chosen->algorithm);
    if (!takes_input(algorithm, signer.public_key(), command.data.size())) {
        return Condition::wrong_length;
    }
    const Result<Bytes> signature = signer.sign_digest(algorithm.scheme, command.data);
    return signature ? Outcome{*signature} : Condition::signature_failed;
}

/// The data is 94, a length, and a challenge that is signed as if it were the digest. P1 names that digest.
Outcome internal_authenticate(Chip& chip, const CommandApdu& command) {
    const Algorithm* algorithm = find_algorithm(chip.version, command.p1);
    const std::size_t size = digest_size(chip.proof.hash());
    if (algorithm == nullptr || algorithm->input_size != size || algorithm->scheme.encoding == Encoding::rsa_pss ||
        command.p2 != key::basic) {
        return Condition::wrong_parameters;
    }
    if (command.data.size() != 2 + size) {
        return Condition::wrong_length;
    }
    if (command.data[0] != 0x94 || command.data[1] != size) {
        return Condition::wrong_data;
    }
    if (!chip.in_service()) {
        return Condition::key_inactive;
    }
    Outcome outcome = chip.proof.prove(slice(command.data, 2), chip.random);
    if (outcome.condition == Condition::success) {
        chip.session.chosen.reset();
    }
    return outcome;
}

}  // namespace cardrig::emulator::belpic
