#include "rig/capture/profile_draft.h"

#include <algorithm>

#include <openssl/objects.h>
#include <openssl/x509.h>

#include "common/text/strings.h"
#include "common/text/unicode.h"

namespace cardrig::rig {

void ProfileDraft::set(std::string_view key, yaml::Node value) {
    document_ = yaml::merged(document_, yaml::nested(key, std::move(value)));
}

void ProfileDraft::set_content(std::string_view key, ByteView content) {
    const std::string text = to_text(content);
    if (printable(text) == text && composed(text) == text) {
        set(fmt::format("{}.text", key), text);
    } else {
        set(fmt::format("{}.hex", key), to_hex(content));
    }
}

void ProfileDraft::set_file(FileId file, ByteView content) {
    const ByteView data = without_trailing_zeros(content);
    set(file_key(file) + ".hex", to_hex(data));
    set(file_key(file) + ".pad_to", std::to_string(content.size()));
}

void ProfileDraft::flip_byte(FileId file, const char* offset, const char* when) {
    using yaml::Node;
    Node faults = document_["faults"] ? document_["faults"] : Node::list();
    const Node place = Node::map({{"file", Node::scalar(fmt::format("{:04X}", file))},
                                  {"offset", Node::scalar(offset)},
                                  {"when", Node::scalar(when)}});
    faults.push_back(Node::map({{"flip_byte", place}}));
    set("faults", std::move(faults));
}

void ProfileDraft::note(std::string text) {
    if (std::ranges::find(notes_, text) == notes_.end()) {
        notes_.push_back(std::move(text));
    }
}

Status ProfileDraft::observe(reader::Transaction& card, const Probe& probe) {
    const StatusWord status = TRY(card.send_raw(probe.apdu)).status;
    if (status.is_success() || status.sw1() == 0x61 || status.sw1() == 0x6C) {
        note(fmt::format("the card takes {}, which the profile refuses", to_hex(probe.apdu)));
    } else {
        set(fmt::format("status_words.{}.{}", probe.command, probe.condition), status.hex());
    }
    return {};
}

void ProfileDraft::choose_key(std::string_view key, const PublicKey& original, std::span<const TestKey> choices) {
    const auto distance = [&original](const TestKey& choice) {
        return std::pair{choice.type != original.type(),
                         std::max(choice.bits, original.bits()) - std::min(choice.bits, original.bits())};
    };
    const TestKey& chosen = *std::ranges::min_element(choices, {}, distance);
    set(key, std::string{chosen.name});
    if (chosen.type != original.type() || chosen.bits != original.bits()) {
        note(fmt::format("{} is {} on the card, and no test key is", key, original.description()));
    }
}

void ProfileDraft::imitate_certificate(const std::string& name, const Certificate& original) {
    const std::string key = "pki.certificates." + name;
    int hash_id = NID_undef;
    X509_get_signature_info(original.handle(), &hash_id, nullptr, nullptr, nullptr);
    if (const std::optional<Hash> hash = hash_named(OBJ_nid2ln(hash_id)); hash && *hash != Hash::md5) {
        set(key + ".hash", name_of(*hash));
    }
    if (original.not_after() < options_.now) {
        set(key + ".valid_from", "-5y");
        set(key + ".valid_until", "-1m");
    } else if (original.not_before() > options_.now) {
        set(key + ".valid_from", "+1m");
    }
}

std::string file_key(FileId file) {
    return fmt::format("files.{:04X}", file);
}

}  // namespace cardrig::rig
