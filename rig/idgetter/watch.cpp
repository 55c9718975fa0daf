#include "rig/idgetter/watch.h"

#include "reader/pcsc/context.h"
#include "reader/pcsc/pcsc.h"

namespace cardrig::rig::idgetter {
namespace {

namespace pcsc = reader::pcsc;

constexpr DWORD stop_check_milliseconds = 200;

/// One stay of a card in the reader, told from the next by PC/SC's count of insertions and removals.
using Stay = std::optional<DWORD>;

/// An `ObservedChannel` that owns the channel it observes.
class TracedChannel final : public CardChannel {
public:
    TracedChannel(std::unique_ptr<CardChannel> inner, ObservedChannel::Observer observer)
        : inner_(std::move(inner)), observed_(*inner_, std::move(observer)) {}

    [[nodiscard]] Bytes atr() const override { return inner_->atr(); }
    Result<Bytes> transmit(ByteView command) override { return observed_.transmit(command); }
    Status reset() override { return inner_->reset(); }
    Status begin_transaction() override { return inner_->begin_transaction(); }
    void end_transaction() override { inner_->end_transaction(); }

private:
    std::unique_ptr<CardChannel> inner_;
    ObservedChannel observed_;
};

class PcscSlot final : public Slot {
public:
    PcscSlot(pcsc::Context context, const WatchOptions& options) : context_(std::move(context)), options_(options) {}

    /// The stay that is going on, after waiting a moment for a change.
    Result<Stay> follow() {
        state_ = TRY(state_after(state_, stop_check_milliseconds));
        return stay_in(state_);
    }

    Result<std::unique_ptr<CardChannel>> power_on() override {
        Result<std::unique_ptr<CardChannel>> channel = pcsc::connect(options_.reader);
        // A successor that was read now would be sent twice.
        if (stay_in(TRY(state_after(SCARD_STATE_UNAWARE, 0))) != stay_in(state_)) {
            return communication_failure(wire::card_removed, "the card was removed");
        }
        if (!channel || !options_.trace) {
            return channel;
        }
        options_.trace(format_atr_line((*channel)->atr()));
        return std::make_unique<TracedChannel>(
            std::move(*channel), [this](const Exchange& exchange) { options_.trace(format_exchange(exchange)); });
    }

    void power_off() override {
        SCARDHANDLE card = 0;
        DWORD protocol = 0;
        if (SCardConnect(context_.handle(), options_.reader.c_str(), SCARD_SHARE_SHARED,
                         SCARD_PROTOCOL_T0 | SCARD_PROTOCOL_T1, &card, &protocol) == SCARD_S_SUCCESS) {
            SCardDisconnect(card, SCARD_UNPOWER_CARD);
        }
    }

private:
    static Stay stay_in(DWORD state) { return (state & SCARD_STATE_PRESENT) != 0 ? Stay{state >> 16U} : std::nullopt; }

    [[nodiscard]] Result<DWORD> state_after(DWORD known, DWORD milliseconds) const {
        SCARD_READERSTATE state{.szReader = options_.reader.c_str(), .dwCurrentState = known};
        const LONG code = SCardGetStatusChange(context_.handle(), milliseconds, &state, 1);
        if (code != SCARD_S_SUCCESS && code != SCARD_E_TIMEOUT) {
            return pcsc::failure_of(code);
        }
        if ((state.dwEventState & SCARD_STATE_UNKNOWN) != 0) {
            return communication_failure("pcsc.no-reader", "the reader '{}' is gone", options_.reader);
        }
        return state.dwEventState & ~DWORD{SCARD_STATE_CHANGED};
    }

    pcsc::Context context_;
    const WatchOptions& options_;
    DWORD state_ = SCARD_STATE_UNAWARE;
};

}  // namespace

Result<std::string> find_reader(std::string_view part) {
    std::vector<pcsc::ReaderState> readers = TRY(pcsc::list_readers());
    for (pcsc::ReaderState& state : readers) {
        state.has_card = true;
    }
    Result<std::string> name = pcsc::choose_reader(readers, part);
    if (!name && name.error().reason == "pcsc.ambiguous-reader") {
        return bad_input(name.error().reason, "'{}' fits several readers; give more of the name", part);
    }
    return name;
}

Status watch(Device& device, const WatchOptions& options) {
    PcscSlot slot{TRY(pcsc::Context::establish()), options};
    TRY(device.power_up());
    Stay known;
    while (!options.should_stop()) {
        const Stay stay = TRY(slot.follow());
        if (known && stay != known) {
            TRY(device.card_removed());
        }
        if (stay && stay != known) {
            TRY(device.card_inserted(slot));
        }
        known = stay;
    }
    return {};
}

}  // namespace cardrig::rig::idgetter
