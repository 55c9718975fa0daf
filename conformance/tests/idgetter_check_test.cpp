#include "common/random.h"
#include "common/text/strings.h"
#include "conformance/idgetter/check.h"
#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(idgetter_check_test)

namespace device = rig::idgetter;
using conformance::idgetter::Expectation;
using device::Format;
using device::Overflow;
using std::chrono::microseconds;

constexpr const char* example = "51091298719";

/// The cases that fail, and with a `?` those that warn.
std::string faults_in(std::string_view capture, const Expectation& expectation = {}) {
    std::vector<std::string> ids;
    for (const auto& result :
         conformance::idgetter::check(must(device::parse_recording(to_bytes(capture), "capture")), expectation)) {
        if (result.verdict == conformance::Verdict::fail || result.verdict == conformance::Verdict::warn) {
            ids.push_back(result.id.substr(result.id.find('.') + 1) +
                          (result.verdict == conformance::Verdict::warn ? "?" : ""));
        }
    }
    return join(ids, " ");
}

std::string frame_of(Format format, std::string_view number = example, Overflow overflow = Overflow::refuse) {
    return must(device::encode(format, number, overflow));
}

std::string flipped(std::string bits, std::initializer_list<std::size_t> positions) {
    for (const std::size_t position : positions) {
        bits[position] = bits[position] == '0' ? '1' : '0';
    }
    return bits;
}

std::string vcd_of(Format format, std::string_view bits) {
    return device::to_vcd(device::modulate(format, bits));
}

std::vector<std::string> numbers_for(Format format, std::size_t count) {
    const std::uint64_t limit = format == Format::wiegand ? std::uint64_t{1} << 36U : 100'000'000'000;
    const RandomSource random = make_random_source(7);
    std::vector<std::string> numbers{"00000000000", std::to_string(limit - 1)};
    while (numbers.size() < count) {
        numbers.push_back(fmt::format("{:011}", from_big_endian(random(8)) % limit));
    }
    return numbers;
}

BOOST_AUTO_TEST_CASE(the_manuals_example_gives_its_three_frames) {
    std::string stripe =
        "11010 00001 11001 10101 10000 00001 10011 10000 01000 10011 00010 11100 10000 10011 11111 11100";
    BOOST_TEST(faults_in(stripe, {{example}}) == "");
    std::erase(stripe, ' ');
    BOOST_TEST(frame_of(Format::rs232, "51.09.12-987.19") == "0351091298719\r\n");
    BOOST_TEST(frame_of(Format::magswipe) == stripe);
    BOOST_TEST(frame_of(Format::wiegand) == "100111011111001010100011101011001100111110");
}

BOOST_AUTO_TEST_CASE(numbers_come_back_through_each_encoder_and_waveform) {
    for (const Format format : {Format::rs232, Format::magswipe, Format::wiegand}) {
        for (const std::string& number : numbers_for(format, 200)) {
            const std::string frame = frame_of(format, number);
            BOOST_TEST(device::decode(format, frame).number == number);
            BOOST_TEST(faults_in(format == Format::rs232 ? frame : vcd_of(format, frame), {{number}}) == "");
        }
    }
}

BOOST_AUTO_TEST_CASE(every_flipped_bit_is_caught_without_knowing_the_number) {
    for (const Format format : {Format::magswipe, Format::wiegand}) {
        for (const std::string& number : numbers_for(format, 20)) {
            const std::string frame = frame_of(format, number);
            for (std::size_t bit = 0; bit < frame.size(); ++bit) {
                BOOST_TEST(contains(faults_in(flipped(frame, {bit})), "parity"));
            }
        }
        for (std::size_t bit = 0; bit < frame_of(format).size(); ++bit) {
            BOOST_TEST(contains(faults_in(vcd_of(format, flipped(frame_of(format), {bit}))), "parity"));
        }
    }
}

BOOST_AUTO_TEST_CASE(each_fault_fails_its_own_case) {
    const std::string stripe = frame_of(Format::magswipe);
    const std::string wiegand = frame_of(Format::wiegand);
    for (const auto& [capture, faults] : std::vector<std::pair<std::string, std::string>>{
             {"", "framing"},
             {"0351091298719\n", "framing"},
             {"0351091298719 \n", "framing"},
             {"0351091298719\r\n03510912", "framing"},
             {"035109129871x\r\n", "framing number"},
             {"0151091298719\r\n", "prefix"},
             {"0351091298719\r\n0351091298718\r\n", "number"},
             {"000" + stripe + "00", ""},
             {stripe + "1", "framing"},
             {flipped(stripe, {75, 76}), "lrc"},
             {flipped(stripe, {1, 2, 76, 77}), "framing"},
             {wiegand + "0", "framing"},
             {flipped(wiegand, {0, 1}), "prefix"},
             {flipped(wiegand, {40, 41}), "number"},
         }) {
        BOOST_TEST(faults_in(capture, {{example}}) == faults, capture << " gives " << faults_in(capture, {{example}}));
    }
    BOOST_TEST(faults_in("0300000000001\r\n0300000000002\r\n", {{"00000000001", "00000000002"}}) == "");
    BOOST_TEST(faults_in("0300000000001\r\n", {{"00000000001", "00000000002"}}) == "number");
}

BOOST_AUTO_TEST_CASE(waveforms_are_judged_on_their_timing) {
    const auto changed = [](Format format, void (*change)(device::Waveform&)) {
        device::Waveform waveform = device::modulate(format, frame_of(format));
        change(waveform);
        return device::to_vcd(waveform);
    };
    const std::string wide = changed(Format::wiegand, [](auto& lines) { lines.d1[3].end += microseconds{9}; });
    BOOST_TEST(faults_in(wide) == "timing");
    BOOST_TEST(faults_in(wide, {.tolerance_percent = 11}) == "");
    BOOST_TEST(faults_in(changed(Format::magswipe, [](auto& lines) { lines.d0[9].start += microseconds{101}; })) ==
               "timing");
    BOOST_TEST(faults_in(changed(Format::wiegand,
                                 [](auto& lines) { lines.d0.insert(lines.d0.begin(), lines.d1[0]); })) == "framing");
    BOOST_TEST(faults_in(vcd_of(Format::magswipe, "00" + frame_of(Format::magswipe)), {{example}}) == "");

    std::string inverse = frame_of(Format::magswipe);
    std::ranges::transform(inverse, inverse.begin(), [](char bit) { return bit == '0' ? '1' : '0'; });
    BOOST_TEST(faults_in(vcd_of(Format::magswipe, inverse), {{example}}) == "");

    const std::string twice = changed(Format::wiegand, [](auto& lines) {
        for (auto* line : {&lines.d0, &lines.d1}) {
            for (const device::Pulse pulse : std::vector<device::Pulse>(*line)) {
                line->push_back({pulse.start + microseconds{100'000}, pulse.end + microseconds{100'000}});
            }
        }
    });
    BOOST_TEST(faults_in(twice, {{example, example}}) == "");

    // Two frames, between which the clock pauses and inverted data rests low.
    device::Waveform resting = device::modulate(Format::magswipe, inverse + std::string(50, '1') + inverse);
    resting.d0.erase(resting.d0.begin() + 80, resting.d0.begin() + 130);
    BOOST_TEST(faults_in(device::to_vcd(resting), {{example, example}}) == "");
}

BOOST_AUTO_TEST_CASE(a_number_past_36_bits_needs_an_explicit_choice) {
    const std::string late = "70000000000";
    const auto code_of = [](const std::string& bits) { return std::stoull(bits.substr(1, 40), nullptr, 2); };
    const std::string carried = frame_of(Format::wiegand, late, Overflow::carry);
    const std::string cut = frame_of(Format::wiegand, late, Overflow::truncate);
    BOOST_TEST(reason_of(device::encode(Format::wiegand, "68719476736")) == "idgetter.number-too-large");
    BOOST_TEST(code_of(carried) == 0x404C533C00U);
    BOOST_TEST(code_of(cut) == 0x304C533C00U);
    BOOST_TEST(faults_in(carried, {{late}}) == "prefix number");
    BOOST_TEST(faults_in(cut, {{late}}) == "number");
    BOOST_TEST(faults_in(carried, {{late}, Overflow::carry}) == "number?");
    BOOST_TEST(faults_in(cut, {{late}, Overflow::truncate}) == "number?");
    BOOST_TEST(faults_in(cut, {{late}, Overflow::carry}) == "number");
}

BOOST_AUTO_TEST_CASE(dumps_of_other_tools_are_read_and_broken_ones_refused) {
    const std::string signals =
        "$var wire 1 a d0 $end $var reg 1 bb D1 $end $var wire 8 c bus $end $enddefinitions $end\n";
    const std::string head = "$timescale\n10ps $end " + signals;
    const device::Waveform lines =
        must(device::parse_vcd(head + "$dumpvars xa zbb b101 c $end #100 0a b0 bb #300 1a #900", "f"));
    BOOST_TEST((lines == device::Waveform{{{device::Duration{1}, device::Duration{3}}},
                                          {{device::Duration{1}, device::Duration{9}}}}));
    for (const auto& [text, error] : std::vector<std::pair<std::string, std::string>>{
             {signals, "vcd.syntax f:1: there is no $timescale"},
             {"$timescale 1 week $end", "vcd.syntax f:1: a $timescale is"},
             {"$date never ends", "vcd.syntax f:1: $date has no $end"},
             {"$timescale 1 s $end $enddefinitions $end",
              "vcd.missing-signal f:1: no signal of one bit is called 'D0'"},
             {head + "#900\n#100", "vcd.syntax f:4: the time goes back"},
             {head + "#99999999999999999999", "vcd.too-large f:3"},
             {head + "what", "vcd.syntax f:3: 'what'"},
             {vcd_of(Format::wiegand, std::string(device::max_vcd_pulses + 1, '0')), "vcd.too-large"},
         }) {
        const Result<device::Waveform> refused = device::parse_vcd(text, "f");
        BOOST_TEST(contains(reason_of(refused) + " " + message_of(refused), error));
    }
    BOOST_TEST(reason_of(device::parse_recording(Bytes(10'001, '\n'), "f")) == "idgetter.too-many-frames");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
