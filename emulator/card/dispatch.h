#pragma once

#include <algorithm>
#include <span>

#include "emulator/card/card.h"
#include "emulator/card/card_image.h"

namespace cardrig::emulator {

/// The header that a command is recognised by.
struct Instruction {
    std::string_view name;
    Byte cla;
    Byte ins;
    std::optional<Byte> p1;  ///< Where it tells two commands apart. The first match wins.
    bool chains = false;     ///< Takes its data in parts (ISO 7816-4 5.1.1.1).
};

/// The part of ISO 7816-4 that all our cards share: class, instruction and length checks, and status words.
class Dispatcher : public Card {
public:
    [[nodiscard]] Bytes atr() const override { return image_->settings["atr"].hex(); }
    void reset() override;
    Reply process(ByteView command) override;

protected:
    Dispatcher(std::shared_ptr<const CardImage> image, const std::vector<Instruction>& instructions);

    virtual void reset_chip() = 0;
    /// For every command, known or not.
    virtual void begin_command() = 0;
    /// `index` counts in the instructions that the constructor got.
    virtual Outcome execute(std::size_t index, const CommandApdu& command) = 0;

private:
    struct Enabled {
        Instruction instruction;
        std::size_t index;
    };

    [[nodiscard]] bool knows_class(Byte cla) const;
    Outcome outcome_of(ByteView command, const Enabled* match, std::optional<CommandApdu> earlier_parts);

    std::shared_ptr<const CardImage> image_;
    std::vector<Enabled> enabled_;
    bool blocked_;
    std::optional<CommandApdu> chain_;
};

template <typename Chip>
struct Handler {
    Instruction instruction;
    Outcome (*run)(Chip& chip, const CommandApdu& command);
};

template <typename Chip>
std::vector<std::string> names_of(std::span<const Handler<Chip>> handlers) {
    std::vector<std::string> names;
    for (const Handler<Chip>& handler : handlers) {
        names.emplace_back(handler.instruction.name);
    }
    return names;
}

/// A card made of a family's state and its table of handlers.
/// `Chip` is built from the image and a random source, and has `reset()` and `begin_command()`.
template <typename Chip>
class HandlerCard final : public Dispatcher {
public:
    HandlerCard(const std::shared_ptr<const CardImage>& image, RandomSource random,
                std::span<const Handler<Chip>> handlers)
        : Dispatcher(image, instructions_of(handlers)), handlers_(handlers), chip_(*image, std::move(random)) {}

private:
    static std::vector<Instruction> instructions_of(std::span<const Handler<Chip>> handlers) {
        std::vector<Instruction> instructions(handlers.size());
        std::ranges::transform(handlers, instructions.begin(), &Handler<Chip>::instruction);
        return instructions;
    }

    void reset_chip() override { chip_.reset(); }
    void begin_command() override { chip_.begin_command(); }
    Outcome execute(std::size_t index, const CommandApdu& command) override {
        return handlers_[index].run(chip_, command);
    }

    std::span<const Handler<Chip>> handlers_;
    Chip chip_;
};

}  // namespace cardrig::emulator
