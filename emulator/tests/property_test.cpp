#include "testing/property.h"

#include "common/belpic/fields.h"
#include "common/belpic/files.h"
#include "common/evrd/fields.h"
#include "emulator/tests/bench_card.h"
#include "emulator/transport/local_channel.h"
#include "reader/reading.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(property_test)

using Values = std::map<std::string, std::string>;

std::size_t any_below(std::size_t limit) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, limit));
}

template <typename T>
T any_of(const std::vector<T>& choices) {
    return choices[any_below(choices.size())];
}

/// At least one byte and at most `max_size`, with a letter at each end. `special` is a letter beyond ASCII.
std::string any_text(std::size_t max_size, const std::string& special) {
    const std::string piece = any_of<std::string>({special, "a b", "<&\"'>", ": #", "0", "\\"});
    std::string text = "A";
    for (const std::size_t size = any_below(max_size); text.size() + piece.size() <= size;) {
        text += piece;
    }
    return text.size() < max_size ? text + "z" : text;
}

std::string any_date() {
    return to_iso(add_days(std::chrono::year{1920} / 1 / 1, static_cast<int>(any_below(36500))));
}

void check_round_trip(const std::string& model, const Values& values, std::vector<std::string> overrides) {
    for (const auto& [key, value] : values) {
        overrides.push_back(fmt::format("{}={}", key, value));
    }
    const Time now = current_time();
    const emulator::IssuedCard issued = must(emulator::issue(must(emulator::load_profile(model, overrides)), {now}));
    emulator::LocalChannel channel{emulator::make_card(issued.image, make_random_source(1))};
    reader::ReadOptions options{.now = now};
    must(options.trust.add_files(issued.trust));
    const reader::Reading reading = must(reader::read_card(channel, options));
    Values found;
    for (const auto& [key, value] : values) {
        found.emplace(key, reading.data.text(key));
    }
    RC_ASSERT(std::string{name_of(reading.verdict())} == "authentic");
    RC_ASSERT(found == values);
}

BOOST_AUTO_TEST_CASE(a_vehicle_card_gives_back_its_fields) {
    using spec::evrd::Field;
    check_property(15, [] {
        const std::size_t charset = any_below(3);
        // The inherited names have accents that two of the character sets lack.
        Values values{{"holder.surname", any_text(300, "a")}, {"holder.other_names", any_text(300, "a")}};
        for (const Field& field : spec::evrd::fields()) {
            if (field.file != spec::evrd::file::registration_c && field.kind != Field::Kind::code &&
                any_below(3) == 0) {
                const std::string special = std::array{"é", "Ж", "λ"}.at(charset);
                values[std::string{field.key}] = field.kind == Field::Kind::date ? any_date() : any_text(300, special);
            }
        }
        const std::string model = any_of<std::string>({"nl-evrd-1", "nl-evrd-3", "eu-evrc"});
        check_round_trip(model, values,
                         {fmt::format("document.character_set=0{}", charset),
                          "pki.padding=" + any_of<std::string>({"pkcs1", "pss"})});
    });
}

BOOST_AUTO_TEST_CASE(a_belgian_card_gives_back_its_fields) {
    using spec::belpic::Field;
    check_property(15, [] {
        Values values{{"holder.birth_date", any_date().substr(0, any_of<std::size_t>({4, 10, 10}))},
                      {"holder.sex", any_of<std::string>({"M", "F", "V", "W"})}};
        for (const auto fields : {spec::belpic::identity_fields(), spec::belpic::address_fields()}) {
            for (const Field& field : fields) {
                // The shorter fields are numbers and codes.
                if (field.kind == Field::Kind::text && field.max_size > 20) {
                    values.emplace(field.key, any_text(field.max_size, "ž"));
                }
            }
        }
        const std::string model = any_of<std::string>({"belpic-1.1", "belpic-1.7", "belpic-1.7-rekeyed", "belpic-1.8"});
        check_round_trip(model, values, {"language=" + any_of<std::string>({"nl", "fr", "de"})});
    });
}

/// Something that a terminal without any secret can send, at times with one byte changed.
Bytes any_command(const std::vector<Bytes>& commands) {
    Bytes command = any_of(commands);
    if (any_below(5) == 0) {
        const std::size_t at = any_below(command.size());
        command[at] = low_byte(any_below(256));
    }
    return command;
}

std::vector<Bytes> commands_without_secrets() {
    std::vector<Bytes> commands{concat({"002A9E9A20"_hex, Bytes(32, 1)}), concat({"002A9E9A14"_hex, Bytes(20, 1)}),
                                concat({"0088028132 9430"_hex, Bytes(48, 1)}),
                                concat({"0082008780"_hex, Bytes(128, 1)})};
    for (const char* hex : {"002241B605 0480018482",
                            "002241B605 0480018483",
                            "002241B605 0480028481",
                            "00200001",
                            "0020000108 249876FFFFFFFFFF",
                            "0024000110 249876FFFFFFFFFF 249876FFFFFFFFFF",
                            "0024010108 249876FFFFFFFFFF",
                            "002C0001",
                            "002C000108 2C987698769876FF",
                            "00A4080C04 DF014033",
                            "00A4080C04 DF014039",
                            "00A4080C04 DF005038",
                            "00D6000001 58",
                            "000E0000",
                            "0004080C04 DF005038",
                            "0044020C02 3F00",
                            "0084000020",
                            "102A00BE02 3082",
                            "00460082",
                            "80F80083",
                            "80F60082",
                            "80F40087",
                            "80E2008200",
                            "80E60000",
                            "00A4040C"}) {
        commands.push_back(must(parse_hex(hex)));
    }
    return commands;
}

/// The commands that Card Content 3.2.2 and 4.3 guard with a PIN or a role.
bool is_guarded(const Bytes& command) {
    namespace own = spec::belpic::proprietary;
    const Bytes guarded{ins::perform_security_operation,
                        ins::change_reference_data,
                        ins::reset_retry_counter,
                        ins::external_authenticate,
                        ins::update_binary,
                        ins::erase_binary,
                        ins::activate_file,
                        ins::deactivate_file,
                        ins::generate_key_pair,
                        own::get_key,
                        own::put_key,
                        own::erase_key,
                        own::activate_key,
                        own::deactivate_key};
    const bool only_a_part = (command[0] & 0x10U) != 0;
    return !only_a_part && std::ranges::find(guarded, command[1]) != guarded.end();
}

BOOST_AUTO_TEST_CASE(no_sequence_signs_or_passes_an_access_condition_without_a_secret) {
    const std::vector<Bytes> commands = commands_without_secrets();
    for (const std::string model : {"belpic-1.1", "belpic-1.7", "belpic-1.8"}) {
        const emulator::IssuedCard issued = must(issue_text("extends: " + model));
        check_property(60, [&] {
            const std::unique_ptr<emulator::Card> card = emulator::make_card(issued.image, make_random_source(1));
            // Whatever the holder was granted ends with the session.
            card->process("0020000108 241234FFFFFFFFFF"_hex);
            if (any_below(2) == 0) {
                card->reset();
            } else {
                card->process("80E60000"_hex);
            }
            for (std::size_t left = any_below(60); left > 0; --left) {
                const Bytes command = any_command(commands);
                const Byte sw1 = ResponseApdu::parse(card->process(command).response).value().status.sw1();
                RC_LOG() << to_hex(command) << '\n';
                RC_ASSERT_FALSE(is_guarded(command) && (sw1 == 0x90 || sw1 == 0x61 || sw1 == 0x6C));
            }
        });
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
