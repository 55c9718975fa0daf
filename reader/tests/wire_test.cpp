#include "common/trace.h"
#include "reader/output/formats.h"
#include "reader/replay.h"
#include "reader/tests/virtual_cards.h"
#include "reader/transaction.h"
#include "testing/check.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(wire_test)

constexpr std::array wire_profiles{"nl-evrd-1",        "nl-evrd-3",  "eu-evrc-austria",
                                   "eu-evrc-serbia-2", "belpic-1.7", "belpic-1.8"};

std::string wire_fault(const std::string& members) {
    return "faults: [wire: {" + members + "}]";
}

/// The data as JSON, without the checks.
std::string data_of(reader::Reading reading) {
    reading.checks.clear();
    reading.replay = false;
    return must(reader::render_json(reading));
}

Trace record(const TestCard& card, reader::Reading& reading) {
    Trace trace{card.channel->atr()};
    ObservedChannel observed{*card.channel,
                             [&trace](const Exchange& exchange) { trace.exchanges.push_back(exchange); }};
    reading = must(reader::read_card(observed, card.options));
    return must(parse_trace(format_trace(trace), "trace"));
}

/// Spoils one answer of another channel.
class Saboteur final : public CardChannel {
public:
    Saboteur(CardChannel& inner, RandomSource& random, std::size_t victim)
        : inner_(inner), random_(random), left_(victim) {}

    [[nodiscard]] Bytes atr() const override { return inner_.atr(); }
    Status reset() override { return inner_.reset(); }
    Result<Bytes> transmit(ByteView command) override {
        Bytes answer = TRY(inner_.transmit(command));
        if (left_-- != 0) {
            return answer;
        }
        const Bytes dice = random_(3);
        if (dice[0] % 3 == 0) {
            return std::array{"9000"_hex, "6B00"_hex, "6986"_hex, "6282"_hex, "6100"_hex, "6C01"_hex}.at(dice[1] % 6);
        }
        const std::size_t at = dice[1] % answer.size();
        if (dice[0] % 3 == 1) {
            answer[at] ^= static_cast<Byte>(1U << (dice[2] % 8U));
        } else {
            answer.erase(answer.begin() + static_cast<std::ptrdiff_t>(at));
        }
        return answer;
    }

private:
    CardChannel& inner_;
    RandomSource& random_;
    std::size_t left_;
};

BOOST_AUTO_TEST_CASE(a_transaction_follows_6cxx_and_61xx) {
    reader::ReplayChannel channel{
        must(parse_trace("> 00B0000000\n< 6C03\n> 00B0000003\n< 016102\n> 00C0000002\n< 02039000", "t")), "t"};
    reader::Transaction transaction = must(reader::Transaction::begin(channel));
    BOOST_TEST(to_hex(must(transaction.send(reader::apdu::read_binary(0))).encode()) == "0102039000");
}

BOOST_AUTO_TEST_CASE(a_breakdown_gives_its_reason_and_no_data) {
    for (const char* profile : {"nl-evrd-1", "belpic-1.8"}) {
        const std::string read = "command: 00B0, nth: 3, ";
        expect_outcomes({
            {profile, wire_fault("event: removal"), "error wire.card-removed"},
            {profile, wire_fault("command: 00B0, nth: 13, event: removal"), "error wire.card-removed"},
            {profile, wire_fault(read + "event: silence"), "error wire.card-mute"},
            {profile, wire_fault(read + "onwards: true, event: reset"), "error wire.card-reset"},
            {profile, wire_fault(read + "answer: '90'"), "error wire.short-answer"},
            {profile, wire_fault(read + "onwards: true, resize: 300"), "error wire.long-answer"},
            {profile, wire_fault(read + "onwards: true, answer: '6986'"), "error file.refused"},
            {profile, wire_fault(read + "onwards: true, answer: 6C10"), "error wire.endless-answer"},
            {profile, wire_fault("nth: 4, onwards: true, answer: '6110'"), "error wire.endless-answer"},
        });
    }
    expect_outcomes({
        {"nl-evrd-1", "blocked: true", "error card.blocked"},
        {"nl-evrd-1", wire_fault("command: 00B0, nth: 3, onwards: true, answer: 6B00"), "error wire.truncated-file"},
        {"belpic-1.8", wire_fault("command: 00B0, onwards: true, answer: " + std::string(512, 'A') + "9000"),
         "error wire.endless-file"},
        {"nl-evrd-1", "faults: [chip_answer: short, wire: {command: 00B0, file: D011, event: removal}]",
         "rejected chip.wrong-length wire.card-removed"},
    });
}

BOOST_AUTO_TEST_CASE(a_passing_fault_changes_nothing) {
    for (const auto& [profile, file] : {std::pair{"nl-evrd-1", "001D"}, {"belpic-1.8", "4035"}}) {
        const std::string expected = TestCard{profile}.read().data.text("holder.surname");
        for (const char* fault : {"event: reset", "answer: 6B00", "answer: '6986'", "answer: '9000'", "resize: -100"}) {
            BOOST_TEST_INFO_SCOPE(profile << " with " << fault);
            const reader::Reading reading =
                TestCard{profile, wire_fault(fmt::format("command: 00B0, file: {}, nth: 2, {}", file, fault))}.read();
            BOOST_TEST(outcome_of(reading) == "authentic");
            BOOST_TEST(reading.data.text("holder.surname") == expected);
        }
    }
}

BOOST_AUTO_TEST_CASE(no_spoiled_answer_gives_other_signed_data_as_authentic) {
    RandomSource random = make_random_source(7);
    for (const char* profile : {"nl-evrd-1", "belpic-1.7"}) {
        const TestCard card{profile};
        const auto signed_part = [](reader::Reading reading) {
            // Nobody signs these, or whether the holder's certificates are there at all.
            std::erase_if(reading.data.members, [](const reader::Datum& member) {
                return member.key == "pkcs15" || member.key == "certificates";
            });
            return data_of({.data = std::move(reading.data)});
        };
        reader::Reading healthy;
        const std::size_t commands = record(card, healthy).exchanges.size();
        for (std::size_t victim = 0; victim < commands; ++victim) {
            must(card.channel->reset());
            Saboteur channel{*card.channel, random, victim};
            const reader::Reading reading = must(reader::read_card(channel, card.options));
            BOOST_TEST(
                (reading.verdict() != reader::Verdict::authentic || signed_part(reading) == signed_part(healthy)),
                profile << ", command " << victim);
        }
    }
}

BOOST_AUTO_TEST_CASE(every_trace_replays_to_the_same_result) {
    for (const char* profile : wire_profiles) {
        for (const std::string& changes : {std::string{}, wire_fault("command: 00B0, nth: 5, event: reset")}) {
            BOOST_TEST_INFO_SCOPE(profile << " with " << changes);
            TestCard card{profile, changes};
            card.options.pin = "1234";
            reader::Reading live;
            reader::ReplayChannel replay{record(card, live), "trace"};
            card.options.random = replay.challenges();
            card.options.replay = true;
            const reader::Reading again = must(reader::read_card(replay, card.options));
            BOOST_TEST(outcome_of(again) == "authentic");
            BOOST_TEST(data_of(again) == data_of(live));
            BOOST_TEST(replay.remaining() == 0U);
            BOOST_TEST(!again.chip_proved());
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
