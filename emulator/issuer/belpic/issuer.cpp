#include "emulator/issuer/belpic/issuer.h"

#include "common/belpic/files.h"
#include "emulator/issuer/belpic/certificates.h"
#include "emulator/issuer/der.h"
#include "emulator/profile/content.h"

namespace cardrig::emulator::belpic {
namespace {

namespace file = spec::belpic::file;

/// READ BINARY has an offset of 15 bits.
constexpr std::size_t max_photo_size = 0x7FFF;

Result<Bytes> photo(const yaml::Node& stated) {
    if (!stated.is_scalar()) {
        return read_content(stated);
    }
    Bytes content = TRY(read_content(yaml::Node::map({{"path", stated}}), max_photo_size));
    if (!starts_with(content, "FF D8 FF"_hex)) {
        return stated.error("profile.not-a-jpeg", fmt::format("photo: {} is not a JPEG file", stated.path().string()));
    }
    return content;
}

Result<Bytes> public_key_info(Issuance& issuance, const std::string& name) {
    const PrivateKey* key = issuance.image().key(name);
    if (key == nullptr) {
        return issuance.settings().error("yaml.missing-key", fmt::format("the card's files need keys.{}", name));
    }
    return key->public_key().der();
}

/// Card Content 6.1.
Bytes token_info(const yaml::Node& applet, ByteView chip_number) {
    const Bytes generates_random_and_is_eid = "03 02 04 30"_hex;
    return der::sequence({der::small_integer(0), der::octet_string(chip_number), encode_tlv(0x80, to_bytes("BELPIC")),
                          generates_random_and_is_eid, encode_tlv(0x9E, applet["token_info_version"].hex())});
}

/// The address is signed without its padding, and together with the identity's signature exactly as that is stored.
Status sign_personal_data(Issuance& issuance) {
    const Signer signer = TRY(issuance.pki().credential(issuance.settings()["signatures"]["certificate"])).signer;
    TRY(issuance.derive(file::identity_signature.id,
                        [&] { return signer.key.sign(signer.scheme, issuance.content(file::identity.id)); }));
    return issuance.derive(file::address_signature.id, [&] {
        return signer.key.sign(signer.scheme, concat({without_trailing_zeros(issuance.content(file::address.id)),
                                                      issuance.content(file::identity_signature.id)}));
    });
}

}  // namespace

Status issue_files(Issuance& issuance) {
    const yaml::Node& settings = issuance.settings();
    TRY(issuance.derive(file::photo.id, [&] { return photo(settings["photo"]); }));
    TRY(issuance.derive(file::basic_public_key.id, [&] { return public_key_info(issuance, "chip"); }));
    TRY(issuance.derive(file::role_key_id.id,
                        [&]() -> Result<Bytes> { return digest(Hash::sha1, TRY(public_key_info(issuance, "role"))); }));

    const FieldValues values = TRY(personal_data(issuance));
    const Bytes& chip_number = values.at("document.chip_number");
    issuance.image().values.emplace("chip_number", chip_number);
    TRY(issuance.derive(file::token_info.id, [&] { return token_info(settings["applet"], chip_number); }));
    TRY(issuance.derive(file::identity.id, [&] {
        return encode_fields(spec::belpic::identity_fields(), values, settings["extra_tags"]["identity"]);
    }));
    TRY(issuance.derive(file::address.id, [&] {
        return encode_fields(spec::belpic::address_fields(), values, settings["extra_tags"]["address"]);
    }));
    TRY(issue_certificates(issuance, values));
    return sign_personal_data(issuance);
}

}  // namespace cardrig::emulator::belpic
