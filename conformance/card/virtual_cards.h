#pragma once

#include <map>

#include "emulator/issuer/issuer.h"
#include "emulator/transport/local_channel.h"

namespace cardrig::conformance {

/// A slot in this process, in which a new card of one profile, or of a variant of it, is put for each case.
class VirtualCards final : public CardChannel {
public:
    /// With a first card inserted. Fails as `emulator::issue` does.
    static Result<std::unique_ptr<VirtualCards>> create(emulator::Profile profile, emulator::IssueOptions options,
                                                        std::optional<std::uint64_t> seed = std::nullopt);

    /// `variant` holds changes to the profile, or is null. Each variant is issued once.
    Status insert(const yaml::Node& variant);
    /// One of the files of `emulator::issue_roles`. Fails with the bad data `card.no-role` if there is none.
    Result<Bytes> role_file(const std::string& name);
    [[nodiscard]] const emulator::Profile& profile() const { return profile_; }

    [[nodiscard]] Bytes atr() const override { return card_->atr(); }
    Result<Bytes> transmit(ByteView command) override { return card_->transmit(command); }
    Status reset() override { return card_->reset(); }

private:
    VirtualCards(emulator::Profile profile, emulator::IssueOptions options, std::optional<std::uint64_t> seed)
        : profile_(std::move(profile)), options_(std::move(options)), random_(make_random_source(seed)) {}

    emulator::Profile profile_;
    emulator::IssueOptions options_;
    RandomSource random_;
    std::map<std::string, std::shared_ptr<const emulator::CardImage>> images_;
    std::vector<NamedFile> role_files_;
    std::optional<emulator::LocalChannel> card_;
};

}  // namespace cardrig::conformance
