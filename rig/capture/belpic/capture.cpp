#include "rig/capture/belpic/capture.h"

#include <algorithm>

#include "common/tlv.h"
#include "reader/bare_signature.h"
#include "reader/belpic/access.h"
#include "rig/capture/belpic/invented_data.h"
#include "rig/capture/inventor.h"

namespace cardrig::rig::belpic {
namespace {

namespace file = spec::belpic::file;
using reader::belpic::CardData;

Result<Certificate> certificate_in(const ReadFiles& files, const spec::belpic::File& file) {
    return Certificate::parse(content_of(files, file.id));
}

std::string model_for(const CardData& card, const ReadFiles& files) {
    if (card.applet() != 0x17) {
        return card.applet() < 0x17 ? "belpic-1.1" : "belpic-1.8";
    }
    const Result<Certificate> rrn = certificate_in(files, file::rrn_certificate);
    return rrn && rrn->public_key().type() == KeyType::ec ? "belpic-1.7-rekeyed" : "belpic-1.7";
}

/// Each is refused before a PIN or a key comes into it.
Status capture_status_words(reader::Transaction& card, const CardData& data, ProfileDraft& draft) {
    std::vector<Probe> in_master_file{
        {"any", "wrong_class", "A0 A4 02 0C 02 2F00"_hex},
        {"any", "logical_channel", "01 A4 02 0C 02 2F00"_hex},
        {"any", "unknown_instruction", "00 CA 01 FF 00"_hex},
        {"select", "file_not_found", "00 A4 02 0C 02 4FFF"_hex},
        {"select", "wrong_parameters", "00 A4 09 0C 02 2F00"_hex},
        {"select", "length_unfit", "00 A4 02 0C 03 2F0000"_hex},
        {"read_binary", "no_current_ef", "00 B0 0000 01"_hex},
        {"get_card_data", "wrong_parameters", "80 E4 0100 1C"_hex},
        {"get_response", "nothing_pending", "00 C0 0000 10"_hex},
        {"log_off", "wrong_parameters", "80 E6 0100"_hex},
        {"compute_signature", "no_key_chosen", "00 2A 9E9A 01 00"_hex},
        {"manage_security_environment", "wrong_parameters", "00 22 41B7 05 04 8002 8482"_hex},
        {"manage_security_environment", "wrong_length", "00 22 41B6 04 04 8002 84"_hex},
        {"manage_security_environment", "wrong_data", "00 22 41B6 05 04 8102 8482"_hex},
        {"manage_security_environment", "unknown_algorithm", "00 22 41B6 05 04 8077 8482"_hex},
        {"manage_security_environment", "key_not_found", "00 22 41B6 05 04 8002 848F"_hex},
    };
    std::vector<Probe> in_identity{{"read_binary", "offset_beyond_end", "00 B0 7000 01"_hex}};
    if (data.can_prove_chip()) {
        in_identity.push_back({"read_record", "record_not_found", "80 B2 7070 10"_hex});
    }
    TRY(reader::belpic::select_applet(card));
    for (const Probe& probe : in_master_file) {
        TRY(draft.observe(card, probe));
    }
    TRY(card.send(reader::apdu::select_path({file::identity.folder, file::identity.id})));
    for (const Probe& probe : in_identity) {
        TRY(draft.observe(card, probe));
    }
    return {};
}

Status capture_applet(reader::Transaction& card, const CardData& data, const ReadFiles& files, ProfileDraft& draft) {
    constexpr std::size_t supplier_and_maker = 4;
    draft.set("applet.card_data", to_bytes(slice(data.bytes, data.serial_number().size())));
    draft.set("applet.serial_prefix", to_bytes(data.serial_number().first(supplier_and_maker)));
    if (const auto version = find_tlv(content_of(files, file::token_info.id), {0x30, 0x9E});
        version && version->size() == 4) {
        draft.set("applet.token_info_version", to_bytes(*version));
    }
    if (data.can_prove_chip()) {
        const Bytes long_form = TRY(card.send({0x80, spec::belpic::proprietary::get_card_data, 0, 1, {}, 0x1F})).data;
        if (long_form.size() > CardData::size && long_form[CardData::size] < 3) {
            draft.set("pin.tries_left", std::to_string(long_form[CardData::size]));
        }
    }
    return {};
}

void capture_certificate(const ReadFiles& files, const spec::belpic::File& file, const std::string& name,
                         std::span<const TestKey> keys, ProfileDraft& draft) {
    if (!files.contains(file.id)) {
        return;
    }
    const Bytes& content = files.at(file.id);
    const Result<Certificate> certificate = Certificate::parse(content);
    if (!certificate) {
        draft.set_file(file.id, Inventor::filler(content));
        draft.set(file_key(file.id) + ".padding", "0");
        return;
    }
    draft.set(file_key(file.id) + ".padding", std::to_string(content.size() - certificate->der().size()));
    draft.imitate_certificate(name, *certificate);
    if (!keys.empty()) {
        draft.choose_key(fmt::format("pki.certificates.{}.key", name), certificate->public_key(), keys);
    }
}

void capture_certificates(const ReadFiles& files, ProfileDraft& draft) {
    using enum KeyType;
    constexpr auto root_keys = std::to_array<TestKey>(
        {{"be-root-rsa-2048", rsa, 2048}, {"be-root-rsa-4096", rsa, 4096}, {"be-root-ec", ec, 384}});
    constexpr auto ca_keys = std::to_array<TestKey>(
        {{"be-citizen-ca-rsa", rsa, 2048}, {"spare-rsa-4096", rsa, 4096}, {"be-citizen-ca-ec", ec, 384}});
    constexpr auto rrn_keys = std::to_array<TestKey>(
        {{"be-rrn-rsa-1024", rsa, 1024}, {"be-rrn-rsa-2048", rsa, 2048}, {"be-rrn-ec", ec, 384}});
    capture_certificate(files, file::root_certificate, "root", root_keys, draft);
    capture_certificate(files, file::ca_certificate, "ca", ca_keys, draft);
    capture_certificate(files, file::rrn_certificate, "rrn", rrn_keys, draft);
    capture_certificate(files, file::authentication_certificate, "authentication", {}, draft);
    capture_certificate(files, file::signature_certificate, "signature", {}, draft);
    if (const auto ca = certificate_in(files, file::ca_certificate);
        ca && ca->subject_attribute("CN").ends_with("Foreigner CA")) {
        draft.set("pki.certificates.ca.subject.CN", "TEST Foreigner CA");
    }
}

/// A signature that the reader refuses on the card fails in the profile too.
void capture_signature(const PublicKey& key, ByteView message, FileId id, ByteView stored, ProfileDraft& draft) {
    const bool is_der = key.type() == KeyType::ec;
    const Result<Tlv> sequence = first_tlv(stored);
    const ByteView signature = is_der && sequence ? sequence->encoded : slice(stored, 0, key.size());
    draft.set(file_key(id) + ".pad_to", std::to_string(stored.size() > signature.size() ? stored.size() : 0));
    if (const auto scheme = reader::verify_bare_signature(key, message, stored); scheme && scheme->hash) {
        draft.set("pki.hash", name_of(*scheme->hash));
    } else {
        draft.damage_signature(id);
    }
}

void capture_signatures(const ReadFiles& files, ProfileDraft& draft) {
    const Result<Certificate> rrn = certificate_in(files, file::rrn_certificate);
    const ByteView of_identity = content_of(files, file::identity_signature.id);
    const ByteView of_address = content_of(files, file::address_signature.id);
    if (rrn && !of_identity.empty() && !of_address.empty()) {
        const Bytes address = concat({without_trailing_zeros(content_of(files, file::address.id)), of_identity});
        capture_signature(rrn->public_key(), address, file::address_signature.id, of_address, draft);
        capture_signature(rrn->public_key(), content_of(files, file::identity.id), file::identity_signature.id,
                          of_identity, draft);
    }
}

Result<ReadFiles> read_all_files(reader::Transaction& card, ProfileDraft& draft) {
    ReadFiles files;
    for (const spec::belpic::File& each : spec::belpic::all_files) {
        Result<std::optional<Bytes>> content = reader::belpic::read_file(card, each);
        if (!content && content.error().reason == "file.deactivated") {
            draft.set(file_key(each.id) + ".active", "false");
        } else if (const std::optional<Bytes> present = TRY(std::move(content))) {
            draft.set(file_key(each.id) + ".parent", fmt::format("{:04X}", each.folder));
            files[each.id] = *present;
        } else {
            draft.remove(file_key(each.id));
        }
    }
    return files;
}

}  // namespace

Status capture_card(reader::Transaction& card, ProfileDraft& draft) {
    const std::optional<CardData> data = TRY(reader::belpic::select_applet(card));
    if (!data) {
        return communication_failure("card.unknown", "the card no longer answers as a Belgian eID");
    }
    TRY(capture_status_words(card, *data, draft));
    const ReadFiles files = TRY(read_all_files(card, draft));
    draft.set("extends", model_for(*data, files));
    TRY(capture_applet(card, *data, files, draft));
    if (draft.keeps_personal_data()) {
        draft.set("document.chip_number", to_bytes(data->serial_number()));
        for (const auto& [id, content] : files) {
            draft.set_file(id, content);
            draft.set(file_key(id) + ".padding", "0");
            draft.remove(file_key(id) + ".text");
        }
        return {};
    }
    // These are the same for every holder (Card Content 5 and 6).
    for (const spec::belpic::File& each : {file::dir, file::odf, file::aodf, file::prkdf, file::cdf}) {
        if (files.contains(each.id)) {
            draft.set_file(each.id, files.at(each.id));
        }
    }
    capture_certificates(files, draft);
    capture_signatures(files, draft);
    return invent_personal_data(files, draft);
}

}  // namespace cardrig::rig::belpic
