// OpenSC judges the Belgian eID through the real pcscd. Clients that Debian lacks are imitated in belpic_clients/.

#include "rig/tests/private_pcscd.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(belpic_middleware_test)

/// The output of a bash script that must succeed beside the real pcscd. OpenSC's cache stays in the scratch folder.
std::string with_opensc(std::string_view profile, std::string_view script) {
    const Scratch scratch;
    scratch.write("script", script);
    return scratch.succeed(fmt::format("XDG_CACHE_HOME=$PWD cardrig run {} --via vpcd -- bash -e script", profile));
}

/// `card` holds arguments of `cardrig run`.
ShellResult imitate(std::string_view card, std::string_view clients) {
    return Scratch{}.run(fmt::format("cardrig run {} -- /usr/bin/python3 -B '{}/cli/tests/belpic_clients/play.py' {}",
                                     card, source_directory().string(), clients));
}

bool can_imitate() {
    return has_tool("openssl") && Scratch{}.run("/usr/bin/python3 -c 'import smartcard'").status == 0;
}

BOOST_AUTO_TEST_CASE(opensc_lists_the_objects_and_prints_the_holder) {
    NEEDS_PCSCD();
    NEEDS_TOOL("pkcs15-tool");
    for (const auto& [profile, keys] : {std::pair{"belpic-1.1", "RSA"}, {"belpic-1.7", "RSA"}, {"belpic-1.8", "EC"}}) {
        // The status of eidenv is 1 even after a good read.
        const std::string out = with_opensc(profile, R"(
            pkcs15-tool --dump > dump
            grep -E '^(PIN|Private|X.509)' dump
            eidenv | grep -E '^BELPIC_(NAME|FIRSTNAMES|BIRTHDATE|ZIPCODE):')");
        BOOST_TEST(out == fmt::format("PIN [Basic PIN]\nPrivate {0} Key [Authentication]\nPrivate {0} Key [Signature]\n"
                                      "X.509 Certificate [Authentication]\nX.509 Certificate [Signature]\n"
                                      "X.509 Certificate [CA]\nX.509 Certificate [Root]\n"
                                      "BELPIC_NAME: Proefmans\nBELPIC_FIRSTNAMES: Lotte Marie\n"
                                      "BELPIC_BIRTHDATE: 15 APR  1965\nBELPIC_ZIPCODE: 9999\n",
                                      keys));
    }
}

BOOST_AUTO_TEST_CASE(openssl_verifies_what_opensc_signs) {
    NEEDS_PCSCD();
    NEEDS_TOOL("pkcs11-tool");
    NEEDS_TOOL("openssl");
    for (const char* profile : {"belpic-1.1", "belpic-1.7"}) {
        BOOST_TEST(with_opensc(profile, R"(
            echo hello > message
            pkcs15-tool --read-certificate 02 | openssl x509 -noout -pubkey > key
            pkcs11-tool --login --pin 1234 --sign --id 02 -i message -o raw
            openssl pkeyutl -verify -pubin -inkey key -in message -sigfile raw
            pkcs11-tool --login --pin 1234 --sign --id 02 -m SHA256-RSA-PKCS -i message -o hashed
            openssl dgst -sha256 -verify key -signature hashed message)") ==
                   "Signature Verified Successfully\nVerified OK\n");
    }
}

BOOST_AUTO_TEST_CASE(opensc_changes_the_pin_and_unblocks_it_where_there_is_a_puk) {
    NEEDS_PCSCD();
    NEEDS_TOOL("pkcs15-tool");
    for (const auto& [profile, ending] :
         {std::pair{"belpic-1.1", "ok\nok\n"}, {"belpic-1.7", "ok\nok\n"}, {"belpic-1.8", "Wrong length\nblocked\n"}}) {
        const std::string out = with_opensc(profile, R"(
            try() { pkcs15-tool "$@" 2> error && echo ok || grep -oE 'incorrect|blocked|Wrong length' error; }
            try --change-pin --pin 1234 --new-pin 56789
            for pin in 56789 1234 1234 1234 56789; do try --verify-pin --pin $pin; done
            try --unblock-pin --puk 222222111111 --new-pin 4321
            try --verify-pin --pin 4321)");
        BOOST_TEST(out == fmt::format("ok\nok\nincorrect\nincorrect\nblocked\nblocked\n{}", ending));
    }
}

BOOST_AUTO_TEST_CASE(the_sequence_of_eid_mw_works_through_pcscd) {
    NEEDS_PCSCD();
    NEEDS(can_imitate(), "pyscard and openssl");
    for (const auto& [profile, expected] : {std::pair{"belpic-1.1", "eid-mw: applet 11, 10 signatures\n"},
                                            {"belpic-1.7", "eid-mw: applet 17, 14 signatures\n"},
                                            {"belpic-1.8", "eid-mw: applet 18, 18 signatures\n"}}) {
        const ShellResult result = imitate(fmt::format("{} --via vpcd", profile), "eid-mw");
        BOOST_TEST(result.out + result.err == expected);
    }
}

BOOST_AUTO_TEST_CASE(every_profile_meets_the_demands_of_every_client) {
    NEEDS(can_imitate(), "pyscard and openssl");
    int profiles = 0;
    for (const auto& file : std::filesystem::directory_iterator{source_directory() / "profiles"}) {
        const std::string profile = file.path().stem().string();
        if (!profile.starts_with("belpic-")) {
            continue;
        }
        ++profiles;
        const ShellResult result = imitate(profile, "");
        BOOST_TEST_CONTEXT(profile) {
            BOOST_TEST(result.status == 0, result.err);
            // With every tag, the identity file is longer than this reader can take.
            BOOST_TEST(contains(result.out, profile == "belpic-1.8-foreigner" ? "kuubix: 4031 is" : "kuubix: read"));
            const bool has_signed = !contains(result.out, " 0 signatures");
            BOOST_TEST(has_signed != profile.ends_with("no-certificates"));
        }
    }
    BOOST_TEST(profiles >= 12);
}

BOOST_AUTO_TEST_CASE(the_imitations_refuse_a_bad_card) {
    NEEDS(can_imitate(), "pyscard and openssl");
    for (const auto& [change, complaint] :
         {std::pair{"faults=[flip_byte: {file: 4031, offset: 3}]", "demands the identity signature"},
          {"faults=[flip_byte: {file: 4033, offset: 3}]", "demands the address signature"},
          {"faults=[chip_key: spare-p384]", "demands the basic key's answer"},
          {"pki.certificates.signature.revoked=true", "certificate revoked"}}) {
        const ShellResult result = imitate(fmt::format("belpic-1.8 --set '{}'", change), "eid-mw");
        BOOST_TEST(result.status == 1);
        BOOST_TEST(contains(result.err, complaint));
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
