#include "conformance/card/virtual_cards.h"

#include <algorithm>

#include "common/yaml/document.h"

namespace cardrig::conformance {

Result<std::unique_ptr<VirtualCards>> VirtualCards::create(emulator::Profile profile, emulator::IssueOptions options,
                                                           std::optional<std::uint64_t> seed) {
    std::unique_ptr<VirtualCards> cards{new VirtualCards{std::move(profile), std::move(options), seed}};
    TRY(cards->insert({}));
    return cards;
}

Status VirtualCards::insert(const yaml::Node& variant) {
    std::shared_ptr<const emulator::CardImage>& image = images_[variant ? yaml::to_text(variant) : ""];
    if (!image) {
        const emulator::Profile profile = variant ? TRY(emulator::derive_profile(profile_, variant)) : profile_;
        image = TRY(emulator::issue(profile, options_)).image;
    }
    card_.emplace(emulator::make_card(image, random_));
    return {};
}

Result<Bytes> VirtualCards::role_file(const std::string& name) {
    if (role_files_.empty()) {
        role_files_ = TRY(emulator::issue_roles(profile_, options_));
    }
    const auto found = std::ranges::find(role_files_, Path{name}, &NamedFile::name);
    if (found == role_files_.end()) {
        return bad_data("card.no-role", "the profile issues no {}", name);
    }
    return found->content;
}

}  // namespace cardrig::conformance
