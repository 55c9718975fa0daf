#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/card_channel.h"

/// Cards in PC/SC readers. Every failure says what to do; without a service it is `pcsc.no-service`.
namespace cardrig::reader::pcsc {

struct ReaderState {
    std::string name;
    bool has_card = false;
    Bytes atr;  ///< Empty without a card, or if the card is mute.
};

/// Nothing means no limit.
using Timeout = std::optional<std::chrono::milliseconds>;

/// In PC/SC's order. No reader is no error.
Result<std::vector<ReaderState>> list_readers();

/// The reader of exactly this name, or else the one with a card among those whose name holds `part`, in any case.
/// An empty `part` picks the first reader with a card. Fails with `pcsc.no-reader` or `pcsc.no-card`, or with the bad
/// input `pcsc.ambiguous-reader`.
Result<std::string> choose_reader(const std::vector<ReaderState>& readers, std::string_view part);

/// As `choose_reader`, but waits for the reader and for the card, and fails only when the time is up.
Result<std::string> wait_for_card(std::string_view part, Timeout timeout);

/// Shares the card with other programs, and leaves it as it is when the channel closes.
Result<std::unique_ptr<CardChannel>> connect(const std::string& reader);

}  // namespace cardrig::reader::pcsc
