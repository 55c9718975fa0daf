#include "emulator/transport/direct/resource_manager.h"

namespace cardrig::emulator::direct {
namespace {

/// Stands for a client that closed while its command was with the card.
constexpr ClientId departed_client = -1;

}  // namespace

ResourceManager::ResourceManager(const std::vector<std::string>& reader_names, Send send, ExchangeObserver observer)
    : send_(std::move(send)), observer_(std::move(observer)) {
    for (const std::string& name : reader_names) {
        slots_.push_back({SharedReader{name}});
        published_.push_back(slots_.back().reader.state());
    }
}

bool ResourceManager::receive(ClientId client, ByteView packet) {
    const std::optional<Message> request = decode(packet);
    if (!request) {
        return false;
    }
    const auto operation = static_cast<Operation>(request->header.code);
    if (operation == Operation::wake) {
        woken_.insert(client);
    } else {
        const bool known = operation >= Operation::list && operation <= Operation::set_attribute;
        const bool needs_handle = operation > Operation::connect;
        if (!known || needs_handle != (slot_of(client) != nullptr) || is_waiting(client)) {
            return false;
        }
        if (!serve(client, *request)) {
            waiting_.push_back({client, request->header, to_bytes(request->payload)});
        }
    }
    settle();
    return true;
}

void ResourceManager::close(ClientId client) {
    std::erase_if(waiting_, [client](const WaitingRequest& request) { return request.client == client; });
    woken_.erase(client);
    if (Slot* slot = slot_of(client)) {
        if (slot->transmission && slot->transmission->client == client) {
            slot->transmission->client = departed_client;
            finish_transmission(*slot);
        }
        slot->reader.abandon(client);
    }
    settle();
}

void ResourceManager::set_card(std::size_t reader, std::unique_ptr<Card> card) {
    Slot& slot = slots_.at(reader);
    if (slot.transmission) {
        slot.transmission->reply.event = Reply::Event::removal;
        finish_transmission(slot);
    }
    // Two steps, so that whoever watches sees the reader empty in between.
    slot.reader.set_card(nullptr);
    settle();
    slot.reader.set_card(std::move(card));
    settle();
}

std::optional<Instant> ResourceManager::advance(Instant now) {
    for (Slot& slot : slots_) {
        if (slot.due && *slot.due <= now) {
            finish_transmission(slot);
            settle();
        }
    }
    std::optional<Instant> next;
    for (Slot& slot : slots_) {
        if (slot.transmission) {
            const Instant due = slot.due.value_or(now + slot.transmission->reply.delay);
            slot.due = due;
            next = std::min(next.value_or(due), due);
        }
    }
    return next;
}

bool ResourceManager::is_waiting(ClientId client) const {
    return std::ranges::find(waiting_, client, &WaitingRequest::client) != waiting_.end() ||
           std::ranges::any_of(
               slots_, [client](const Slot& slot) { return slot.transmission && slot.transmission->client == client; });
}

ResourceManager::Slot* ResourceManager::slot_of(ClientId client) {
    const auto found = std::ranges::find_if(slots_, [&](const Slot& slot) { return slot.reader.has_handle(client); });
    return found == slots_.end() ? nullptr : &*found;
}

ResourceManager::Slot* ResourceManager::slot_named(ByteView name) {
    const std::string text = to_text(name);
    const auto found = std::ranges::find_if(slots_, [&](const Slot& slot) { return slot.reader.name() == text; });
    return found == slots_.end() ? nullptr : &*found;
}

bool ResourceManager::serve(ClientId client, const Message& request) {
    const auto operation = static_cast<Operation>(request.header.code);
    if (operation == Operation::list || operation == Operation::watch) {
        return serve_states(client, request.header);
    }
    Slot* slot = operation == Operation::connect ? slot_named(request.payload) : slot_of(client);
    if (slot == nullptr) {
        answer(client, {SCARD_E_UNKNOWN_READER});
        return true;
    }
    if ((slot->transmission && operation != Operation::status) || slot->reader.must_wait(client, request.header)) {
        return false;
    }
    if (operation != Operation::transmit) {
        answer(client, slot->reader.handle(client, request));
    } else if (auto transmission = slot->reader.transmit(client, request); !transmission) {
        answer(client, {transmission.error()});
    } else {
        const bool at_once = transmission->reply.delay.count() <= 0;
        slot->transmission = std::move(*transmission);
        if (at_once) {
            finish_transmission(*slot);
        }
    }
    return true;
}

bool ResourceManager::serve_states(ClientId client, const Header& request) {
    const bool woken = woken_.erase(client) > 0;
    if (static_cast<Operation>(request.code) == Operation::watch && request.values[0] == generation_ && !woken) {
        return false;
    }
    answer(client, {.values = {generation_}, .payload = to_bytes(encode_states(published_))});
    return true;
}

void ResourceManager::finish_transmission(Slot& slot) {
    std::optional<SharedReader::Transmission> transmission = std::exchange(slot.transmission, std::nullopt);
    slot.due.reset();
    if (!transmission) {
        return;
    }
    const Answer result = slot.reader.finish(std::move(transmission->reply));
    if (observer_) {
        observer_(static_cast<std::size_t>(&slot - slots_.data()), {std::move(transmission->command), result.payload});
    }
    if (transmission->client != departed_client) {
        answer(transmission->client, result);
    }
}

void ResourceManager::settle() {
    publish();
    for (auto request = waiting_.begin(); request != waiting_.end();) {
        if (serve(request->client, {request->header, request->payload})) {
            waiting_.erase(request);
            publish();
            request = waiting_.begin();
        } else {
            ++request;
        }
    }
}

void ResourceManager::publish() {
    for (std::size_t index = 0; index < slots_.size(); ++index) {
        if (const ReaderState& state = slots_[index].reader.state(); state != published_[index]) {
            published_[index] = state;
            ++generation_;
        }
    }
}

void ResourceManager::answer(ClientId client, const Answer& content) {
    encode({{static_cast<std::uint32_t>(content.result), content.values}, content.payload}, packet_);
    send_(client, packet_);
}

}  // namespace cardrig::emulator::direct
