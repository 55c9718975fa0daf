#include "emulator/transport/direct/shared_reader.h"

#include <reader.h>

#include "common/atr.h"

namespace cardrig::emulator::direct {
namespace {

/// What SCARD_PROTOCOL_ANY was in early versions of pcsc-lite, which still honours it.
constexpr DWORD old_any_protocol = 0x1000;
/// TAG_IFD_ATR, the drivers' name for the ATR.
constexpr DWORD driver_atr_tag = 0x0303;

bool is_share_mode(DWORD mode) {
    return mode == SCARD_SHARE_EXCLUSIVE || mode == SCARD_SHARE_SHARED || mode == SCARD_SHARE_DIRECT;
}

bool lacks_protocol(DWORD mode, DWORD protocols) {
    return mode != SCARD_SHARE_DIRECT &&
           (protocols & (SCARD_PROTOCOL_ANY | SCARD_PROTOCOL_RAW | old_any_protocol)) == 0;
}

bool resets(DWORD disposition) {
    return disposition == SCARD_RESET_CARD || disposition == SCARD_UNPOWER_CARD;
}

DWORD offered_protocols(ByteView atr_bytes) {
    const Result<Atr> atr = Atr::parse(atr_bytes);
    if (!atr) {
        return SCARD_PROTOCOL_ANY;
    }
    return (atr->offers(Protocol::t0) ? SCARD_PROTOCOL_T0 : 0U) | (atr->offers(Protocol::t1) ? SCARD_PROTOCOL_T1 : 0U);
}

Answer success_with(DWORD first, DWORD second = 0) {
    return {.values = {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(second)}};
}

Answer text_attribute(std::string_view text) {
    Answer answer{.payload = to_bytes(text)};
    answer.payload.push_back(0);
    return answer;
}

}  // namespace

SharedReader::SharedReader(const std::string& name) {
    name.copy(state_.name.data(), state_.name.size() - 1);
}

void SharedReader::set_card(std::unique_ptr<Card> card) {
    if (card_) {
        ++state_.event_count;
        notify_handles(SCARD_W_REMOVED_CARD);
        lock_depth_ = 0;
    }
    card_ = std::move(card);
    protocol_ = SCARD_PROTOCOL_UNDEFINED;
    state_.present = card_ != nullptr;
    state_.atr_size = 0;
    if (card_) {
        ++state_.event_count;
        const Bytes atr = card_->atr();
        state_.atr_size = static_cast<Byte>(std::min(atr.size(), state_.atr.size()));
        std::copy_n(atr.begin(), state_.atr_size, state_.atr.begin());
    }
}

bool SharedReader::must_wait(ClientId client, const Header& request) const {
    const bool locked = is_locked_against(client);
    const bool may_block = request.no_blocking == 0;
    switch (static_cast<Operation>(request.code)) {
        case Operation::connect:
            return locked && state_.sharing != Sharing::exclusive;
        case Operation::reconnect:
            return may_block && (locked || (request.values[0] == SCARD_SHARE_EXCLUSIVE && handles_.size() > 1));
        case Operation::disconnect:
            return locked && request.values[0] != SCARD_LEAVE_CARD;
        case Operation::begin_transaction:
            return locked && handles_.at(client) == SCARD_S_SUCCESS;
        case Operation::status:
        case Operation::transmit:
            return locked && may_block;
        default:
            return false;
    }
}

Answer SharedReader::handle(ClientId client, const Message& request) {
    const auto& values = request.header.values;
    const auto operation = static_cast<Operation>(request.header.code);
    switch (operation) {
        case Operation::connect:
            return connect(client, values[0], values[1]);
        case Operation::reconnect:
            return reconnect(client, values[0], values[1], values[2]);
        case Operation::disconnect:
            return {disconnect(client, values[0])};
        case Operation::begin_transaction:
            return {begin_transaction(client)};
        case Operation::end_transaction:
            return {end_transaction(client, values[0])};
        case Operation::control:
            if (is_locked_against(client)) {
                return {SCARD_E_SHARING_VIOLATION};
            }
            // PC/SC part 10: a reader without a PIN pad lists no features.
            return {values[0] == CM_IOCTL_GET_FEATURE_REQUEST ? SCARD_S_SUCCESS : SCARD_E_UNSUPPORTED_FEATURE};
        default:
            break;
    }
    if (const LONG access = check_access(client); access != SCARD_S_SUCCESS) {
        return {access};
    }
    if (operation == Operation::status) {
        return status();
    }
    return operation == Operation::get_attribute ? attribute(values[0]) : Answer{SCARD_E_UNSUPPORTED_FEATURE};
}

tl::expected<SharedReader::Transmission, LONG> SharedReader::transmit(ClientId client, const Message& request) {
    if (const LONG access = check_access(client); access != SCARD_S_SUCCESS) {
        return tl::unexpected{access};
    }
    if (!card_) {
        return tl::unexpected{SCARD_E_NO_SMARTCARD};
    }
    const DWORD protocol = request.header.values[0];
    if (protocol != protocol_ && protocol != SCARD_PROTOCOL_RAW && protocol != old_any_protocol) {
        return tl::unexpected{SCARD_E_PROTO_MISMATCH};
    }
    return Transmission{client, to_bytes(request.payload), card_->process(request.payload)};
}

Answer SharedReader::finish(Reply reply) {
    switch (reply.event) {
        case Reply::Event::reset:
            // The card has reset itself, so only the handles have to learn of it.
            protocol_ = SCARD_PROTOCOL_UNDEFINED;
            notify_handles(SCARD_W_RESET_CARD);
            return {SCARD_W_RESET_CARD};
        case Reply::Event::removal:
            set_card(nullptr);
            return {SCARD_W_REMOVED_CARD};
        case Reply::Event::silence:
            return {SCARD_E_NOT_TRANSACTED};
        case Reply::Event::answer:
            break;
    }
    if (reply.response.size() > max_payload_size) {
        return {SCARD_E_NOT_TRANSACTED};
    }
    return {.values = {static_cast<std::uint32_t>(protocol_)}, .payload = std::move(reply.response)};
}

void SharedReader::abandon(ClientId client) {
    // As pcscd does, so that a verified PIN does not outlive the program that gave it.
    disconnect(client, check_access(client) == SCARD_S_SUCCESS ? SCARD_RESET_CARD : SCARD_LEAVE_CARD);
}

Answer SharedReader::status() const {
    const DWORD flags = card_ ? SCARD_PRESENT | SCARD_POWERED | SCARD_NEGOTIABLE : SCARD_ABSENT;
    Answer answer = success_with(flags | DWORD{state_.event_count} << 16U, protocol_);
    answer.payload = to_bytes(encode_states({&state_, 1}));
    return answer;
}

Answer SharedReader::attribute(DWORD id) const {
    switch (id) {
        case SCARD_ATTR_ATR_STRING:
        case driver_atr_tag:
            return {.payload = to_bytes(slice(state_.atr, 0, state_.atr_size))};
        case SCARD_ATTR_DEVICE_FRIENDLY_NAME:
        case SCARD_ATTR_DEVICE_SYSTEM_NAME:
            return text_attribute(name());
        case SCARD_ATTR_VENDOR_NAME:
            return text_attribute("cardrig");
        default:
            return {SCARD_E_UNSUPPORTED_FEATURE};
    }
}

Answer SharedReader::connect(ClientId client, DWORD mode, DWORD protocols) {
    if (lacks_protocol(mode, protocols)) {
        return {SCARD_E_PROTO_MISMATCH};
    }
    if (!is_share_mode(mode)) {
        return {SCARD_E_INVALID_VALUE};
    }
    if (state_.sharing == Sharing::exclusive) {
        return {SCARD_E_SHARING_VIOLATION};
    }
    if (!card_ && mode != SCARD_SHARE_DIRECT) {
        return {SCARD_E_NO_SMARTCARD};
    }
    if (const LONG result = negotiate(mode, protocols); result != SCARD_S_SUCCESS) {
        return {result};
    }
    if (mode == SCARD_SHARE_EXCLUSIVE && !handles_.empty()) {
        return {SCARD_E_SHARING_VIOLATION};
    }
    set_mode(client, mode);
    return success_with(protocol_);
}

Answer SharedReader::reconnect(ClientId client, DWORD mode, DWORD protocols, DWORD initialisation) {
    if (initialisation > SCARD_UNPOWER_CARD || !is_share_mode(mode)) {
        return {SCARD_E_INVALID_VALUE};
    }
    if (lacks_protocol(mode, protocols)) {
        return {SCARD_E_PROTO_MISMATCH};
    }
    if (is_locked_against(client) || (mode == SCARD_SHARE_EXCLUSIVE && handles_.size() > 1)) {
        return {SCARD_E_SHARING_VIOLATION};
    }
    if (!card_) {
        return {SCARD_E_NO_SMARTCARD};
    }
    if (resets(initialisation)) {
        reset_card();
    }
    if (const LONG result = negotiate(mode, protocols); result != SCARD_S_SUCCESS) {
        return {result};
    }
    set_mode(client, mode);
    return success_with(protocol_);
}

LONG SharedReader::disconnect(ClientId client, DWORD disposition) {
    if (disposition > SCARD_EJECT_CARD) {
        return SCARD_E_INVALID_VALUE;
    }
    if (lock_owner_ == client) {
        lock_depth_ = 0;
    }
    if (resets(disposition)) {
        reset_card();
    }
    handles_.erase(client);
    state_.sharing = handles_.empty() ? Sharing::unused : Sharing::shared;
    return SCARD_S_SUCCESS;
}

LONG SharedReader::begin_transaction(ClientId client) {
    const LONG event = handles_.at(client);
    if (event == SCARD_S_SUCCESS) {
        lock_owner_ = client;
        ++lock_depth_;
    }
    return event;
}

LONG SharedReader::end_transaction(ClientId client, DWORD disposition) {
    if (disposition > SCARD_EJECT_CARD) {
        return SCARD_E_INVALID_VALUE;
    }
    if (const LONG event = handles_.at(client); event != SCARD_S_SUCCESS) {
        return event;
    }
    if (is_locked_against(client)) {
        return SCARD_E_SHARING_VIOLATION;
    }
    if (resets(disposition)) {
        reset_card();
    }
    if (lock_depth_ <= (state_.sharing == Sharing::exclusive ? 1U : 0U)) {
        return SCARD_E_NOT_TRANSACTED;
    }
    --lock_depth_;
    return SCARD_S_SUCCESS;
}

bool SharedReader::is_locked_against(ClientId client) const {
    return lock_depth_ > 0 && lock_owner_ != client;
}

LONG SharedReader::check_access(ClientId client) const {
    return is_locked_against(client) ? SCARD_E_SHARING_VIOLATION : handles_.at(client);
}

LONG SharedReader::negotiate(DWORD mode, DWORD protocols) {
    if ((protocols & SCARD_PROTOCOL_RAW) != 0) {
        protocol_ = SCARD_PROTOCOL_RAW;
        return SCARD_S_SUCCESS;
    }
    if (mode == SCARD_SHARE_DIRECT) {
        return SCARD_S_SUCCESS;
    }
    const DWORD wanted = (protocols & old_any_protocol) != 0 ? SCARD_PROTOCOL_ANY : protocols;
    if (protocol_ == SCARD_PROTOCOL_UNDEFINED) {
        const DWORD usable = wanted & offered_protocols(slice(state_.atr, 0, state_.atr_size));
        protocol_ = (usable & SCARD_PROTOCOL_T1) != 0 ? SCARD_PROTOCOL_T1 : usable;
    }
    return (wanted & protocol_) != 0 ? SCARD_S_SUCCESS : SCARD_E_PROTO_MISMATCH;
}

void SharedReader::set_mode(ClientId client, DWORD mode) {
    const bool was_exclusive = state_.sharing == Sharing::exclusive;
    const bool exclusive = mode == SCARD_SHARE_EXCLUSIVE;
    if (exclusive && !was_exclusive) {
        lock_owner_ = client;
        ++lock_depth_;
    } else if (was_exclusive && !exclusive && lock_depth_ > 0) {
        --lock_depth_;
    }
    handles_[client] = SCARD_S_SUCCESS;
    state_.sharing = exclusive ? Sharing::exclusive : Sharing::shared;
}

void SharedReader::reset_card() {
    if (card_) {
        card_->reset();
        protocol_ = SCARD_PROTOCOL_UNDEFINED;
        notify_handles(SCARD_W_RESET_CARD);
    }
}

void SharedReader::notify_handles(LONG event) {
    for (auto& handle : handles_) {
        handle.second = event;
    }
}

}  // namespace cardrig::emulator::direct
