#include "common/date.h"
#include "common/national_number.h"
#include "common/text/strings.h"
#include "common/text/text_file.h"
#include "common/text/unicode.h"
#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(text_test)

BOOST_AUTO_TEST_CASE(a_file_reads_the_same_however_it_was_saved) {
    const std::string clean = "name: René\ncity: Liège\n";
    const std::string windows = "\uFEFFname: René\r\ncity: Liège\r\n";
    for (const char* charset : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"}) {
        BOOST_TEST(must(decode_text_file(must(encode_text(windows, charset)), "f")) == clean);
    }
    BOOST_TEST(must(decode_text_file(must(encode_text(clean, "UTF-16BE")), "f")) == clean);
}

BOOST_AUTO_TEST_CASE(a_legacy_code_page_is_not_guessed) {
    const auto saved = [](const std::string& text) { return decode_text_file(must(encode_text(text, "CP1252")), "f"); };
    BOOST_TEST(reason_of(saved("a: 1\nname: René\n")) == "text.encoding");
    BOOST_TEST(contains(message_of(saved("a: 1\nname: René\n")), "f:2: byte E9"));
    BOOST_TEST(reason_of(saved("name: 'no #1 René'\n")) == "text.encoding");
    BOOST_TEST(contains(must(saved("# encoding: windows-1252\nname: René\n")), "name: René"));
    BOOST_TEST(must(saved("a: 1  # café\n")) == "a: 1  # caf\n");
    BOOST_TEST(reason_of(decode_text_file("504B0304 0000"_hex, "f")) == "text.encoding");
}

BOOST_AUTO_TEST_CASE(hostile_text_stays_text) {
    BOOST_TEST(printable("a\x1B[2J\n\xFF\xE2\x80\xAE\xE2\x80\xAC é") == "a\\x1B[2J\\x0A\\xFF\\u202E\\u202C é");
    const std::string word = "it's $(a) `b` \"c\"";
    BOOST_TEST(Scratch{}.succeed("printf %s " + shell_quoted(word)) == word);
}

BOOST_AUTO_TEST_CASE(dates_are_taken_only_where_they_have_one_meaning) {
    for (const char* text :
         {"2014-01-31", "31.01.2014", "31.1.2014", "20140131", "2014/01/31", "31/01/2014", "1/31/2014"}) {
        BOOST_TEST(to_iso(must(parse_date(text))) == "2014-01-31");
    }
    BOOST_TEST(reason_of(parse_date("01/02/2014")) == "date.ambiguous");
    BOOST_TEST(reason_of(parse_date("2014-02-29")) == "date.impossible");
    BOOST_TEST(reason_of(parse_date("31.01.14")) == "date.invalid");
    BOOST_TEST(to_iso(must(parse_relative_date("-1y", must(parse_date("2024-02-29"))))) == "2023-02-28");
    BOOST_TEST(to_iso(must(parse_time("2014-01-31T08:30:00Z"))) == "2014-01-31T08:30:00Z");
    BOOST_TEST(reason_of(parse_time("2014-01-31T24:00:00Z")) == "date.invalid");
}

BOOST_AUTO_TEST_CASE(national_numbers_match_published_examples) {
    BOOST_TEST(national_number::has_valid_check_digits(must(national_number::parse("71.71.51-000.70"))));
    BOOST_TEST(national_number::complete("510912987", false) == "51091298778");
    BOOST_TEST(national_number::complete("510912987", true) == "51091298710");
    BOOST_TEST(!national_number::has_valid_check_digits("51091298719"));
    BOOST_TEST(reason_of(national_number::parse("5109129877")) == "national-number.malformed");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
