#pragma once

#include "common/crypto/certificate.h"
#include "reader/transaction.h"
#include "rig/capture/capture.h"

namespace cardrig::rig {

/// A command that puts a card into one condition of the profile's `status_words`.
struct Probe {
    std::string command;
    std::string condition;
    Bytes apdu;
};

/// A test key's name, and what it is.
struct TestKey {
    std::string_view name;
    KeyType type;
    std::size_t bits;
};

/// A captured profile in the making. A key is written as `section.name`.
class ProfileDraft {
public:
    explicit ProfileDraft(const CaptureOptions& options) : options_(options) {}

    void set(std::string_view key, yaml::Node value);
    void set(std::string_view key, const std::string& text) { set(key, yaml::Node::scalar(text)); }
    void set(std::string_view key, const Bytes& bytes) { set(key, to_hex(bytes, " ")); }
    /// As raw content, readable where it is plain text.
    void set_content(std::string_view key, ByteView content);
    /// As raw content, with its trailing zeros as `pad_to`.
    void set_file(FileId file, ByteView content);
    /// Takes away what the model has there.
    void remove(std::string_view key) { set(key, yaml::Node{}); }
    /// Both keep a fault that signing anew would mend: content that no longer has its hash, and a wrong signature.
    void damage_content(FileId file) { flip_byte(file, "-1", "after-signing"); }
    void damage_signature(FileId file) { flip_byte(file, "40", "before-signing"); }
    void note(std::string text);

    /// Sends the probe, and keeps the status word if it is a refusal.
    Status observe(reader::Transaction& card, const Probe& probe);
    /// Sets `key` to the first of `choices` that is of the same type as `original`, and closest to it in size.
    void choose_key(std::string_view key, const PublicKey& original, std::span<const TestKey> choices);
    /// Gives the PKI's certificate `name` the same hash, and lets it be as valid or expired as the original is now.
    void imitate_certificate(const std::string& name, const Certificate& original);

    [[nodiscard]] Date today() const { return date_of(options_.now); }
    [[nodiscard]] bool keeps_personal_data() const { return options_.keep_personal_data; }
    [[nodiscard]] const yaml::Node& document() const { return document_; }
    [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

private:
    void flip_byte(FileId file, const char* offset, const char* when);

    CaptureOptions options_;
    yaml::Node document_ = yaml::Node::map();
    std::vector<std::string> notes_;
};

/// As in `files.D001`.
std::string file_key(FileId file);

}  // namespace cardrig::rig
