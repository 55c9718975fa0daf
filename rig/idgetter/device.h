#pragma once

#include <functional>
#include <memory>

#include "common/card_channel.h"

namespace cardrig::rig::idgetter {

/// The contacts that hold a card.
class Slot {
public:
    virtual ~Slot() = default;

    /// Fails with `wire.card-removed` once the card that was inserted has left.
    virtual Result<std::unique_ptr<CardChannel>> power_on() = 0;
    virtual void power_off() = 0;
};

/// The RS232 connector.
class Line {
public:
    virtual ~Line() = default;

    virtual Status send(std::string_view bytes) = 0;
    virtual Status set_rts(bool active) = 0;
};

/// Such as `rts` and `on`; docs/idgetter.md lists them. None holds the number.
using EventSink = std::function<void(std::string_view name, std::string_view value)>;

/// What an IDGetter T1124 does when a card comes and goes (its manual, "Kaart lezen" and "Leds").
class Device {
public:
    static constexpr int max_tries = 3;

    Device(Line& line, EventSink report) : line_(line), report_(std::move(report)) {}

    /// A card that gives no number is an event. Each of these fails only if the line does.
    Status power_up();
    Status card_inserted(Slot& slot);
    Status card_removed();

private:
    Result<std::string> try_to_read(Slot& slot);
    Status set_rts(bool active);

    Line& line_;
    EventSink report_;
    bool rts_ = false;
};

}  // namespace cardrig::rig::idgetter
