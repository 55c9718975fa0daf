#pragma once

#include <functional>

#include "emulator/card/card_image.h"
#include "emulator/issuer/issuer.h"
#include "emulator/issuer/pki/pki.h"

namespace cardrig::emulator {

/// One card in the making. A family's issuer fills in its files, each before whatever signs it.
class Issuance {
public:
    /// With the file tree, the keys, and every file that the profile gives raw.
    static Result<Issuance> begin(const Profile& profile, const IssueOptions& options);

    [[nodiscard]] const yaml::Node& settings() const { return image_.settings; }
    [[nodiscard]] Date today() const { return today_; }
    /// A value that `Shape::date` has accepted.
    [[nodiscard]] Date date(const yaml::Node& written) const;
    Pki& pki() { return pki_; }
    CardImage& image() { return image_; }

    [[nodiscard]] bool has(FileId id) const { return image_.files.contains(id); }
    /// With its padding and its faults before signing. Empty if the card has no such file.
    [[nodiscard]] ByteView content(FileId id) const;
    /// Sets a file's content, unless the card lacks the file or the profile gives it raw.
    Status derive(FileId id, const std::function<Result<Bytes>()>& make);

private:
    Issuance(CardImage image, Pki pki, Date today) : image_(std::move(image)), pki_(std::move(pki)), today_(today) {}

    [[nodiscard]] const yaml::Node& entry_of(FileId id) const;
    Status store(CardFile& file, Bytes content);

    CardImage image_;
    Pki pki_;
    Date today_;
};

}  // namespace cardrig::emulator
