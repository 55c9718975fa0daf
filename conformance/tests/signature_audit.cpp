#include "conformance/tests/signature_audit.h"

#include <algorithm>
#include <map>
#include <set>

#include <openssl/cms.h>
#include <openssl/pem.h>

#include "common/crypto/certificate.h"
#include "common/crypto/openssl.h"
#include "common/tlv.h"
#include "testing/check.h"

namespace cardrig::testing {
namespace {

class SignatureAudit {
public:
    explicit SignatureAudit(const emulator::IssuedCard& card) {
        for (const NamedFile& file : emulator::files_of(card)) {
            files_[file.name.stem()] = file.content;
        }
        if (files_.contains("503A")) {
            issuers_.push_back(must(Certificate::parse(files_["503A"])).public_key());
        }
        audit_trust(card.trust);
        if (card.family == "belpic") {
            audit_identity_card();
        } else {
            audit_vehicle_card();
        }
        openssl::take_error();
    }

    [[nodiscard]] std::vector<std::string> broken() const { return {broken_.begin(), broken_.end()}; }

private:
    void expect(bool holds, const std::string& subject) {
        if (!holds) {
            broken_.insert(subject);
        }
    }

    [[nodiscard]] bool is_vouched_for(const Certificate& certificate) const {
        return std::ranges::any_of(issuers_, [&](const PublicKey& key) { return certificate.is_signed_by(key); });
    }

    void audit_trust(const std::vector<NamedFile>& trust) {
        for (const NamedFile& file : trust) {
            const openssl::Bio pem = openssl::reading_from(file.content);
            if (file.name.extension() == ".crl") {
                const openssl::Owned<X509_CRL, X509_CRL_free> crl{
                    PEM_read_bio_X509_CRL(pem.get(), nullptr, nullptr, nullptr)};
                const auto signed_it = [&](const PublicKey& key) {
                    return X509_CRL_verify(crl.get(), key.handle()) == 1;
                };
                expect(std::ranges::any_of(issuers_, signed_it), "crl");
            } else if (!file.name.has_parent_path() || file.name.parent_path() == "links") {
                const auto certificate =
                    must(Certificate::adopt(PEM_read_bio_X509(pem.get(), nullptr, nullptr, nullptr)));
                expect(!file.name.has_parent_path() || is_vouched_for(certificate), "link");
                issuers_.push_back(certificate.public_key());
            }
        }
    }

    static bool signs(const Certificate& signer, Hash ec_hash, ByteView message, ByteView signature) {
        using Encoding = SignatureScheme::Encoding;
        const PublicKey key = signer.public_key();
        if (key.type() == KeyType::rsa) {
            return key.verifies({Encoding::rsa_pkcs1, Hash::sha256}, message, signature);
        }
        const Result<Tlv> unpadded = first_tlv(signature);
        return unpadded && key.verifies({Encoding::ecdsa_der, ec_hash}, message, unpadded->encoded);
    }

    void audit_vehicle_card() {
        for (const std::string part : {"001", "011", "021"}) {
            if (files_.contains("C" + part) && files_.contains("D" + part) && files_.contains("E" + part)) {
                const Certificate signer = must(Certificate::parse(files_["C" + part]));
                const std::optional<ByteView> bits = find_tlv(files_["E" + part], {0x30, 0x03});
                expect(is_vouched_for(signer), "signer");
                expect(signs(signer, Hash::sha256, files_["D" + part], bits ? bits->subspan(1) : files_["E" + part]),
                       "D" + part);
            }
        }
        if (files_.contains("001D")) {
            audit_security_object();
        }
    }

    void audit_security_object() {
        const openssl::Owned<CMS_ContentInfo, CMS_ContentInfo_free> cms{
            openssl::decode(d2i_CMS_ContentInfo, files_["001D"])};
        expect(cms && CMS_verify(cms.get(), nullptr, nullptr, nullptr, nullptr, CMS_NO_SIGNER_CERT_VERIFY) == 1,
               "001D");
        if (!cms) {
            return;
        }
        const ByteView certificates = find_tlv(find_tlv(files_["001D"], {0x30, 0xA0, 0x30}).value(), {0xA0}).value();
        expect(is_vouched_for(must(Certificate::parse(certificates))), "signer");
        const ByteView hashes = openssl::view_of(*CMS_get0_content(cms.get()));
        for (const auto& [id, content] : files_) {
            const Bytes entry = concat({must(parse_hex(id)), encode_tlv(0x04, digest(Hash::sha256, content))});
            expect(id == "001D" || holds(hashes, entry), id);
        }
    }

    void audit_identity_card() {
        for (const char* id : {"5038", "5039", "503A"}) {
            expect(is_vouched_for(must(Certificate::parse(files_[id]))), "holder");
        }
        const Bytes& identity = files_["4031"];
        for (const char* id : {"4035", "4040"}) {
            const auto is_named = [&](Hash hash) { return holds(identity, digest(hash, files_[id])); };
            expect(!files_.contains(id) || std::ranges::any_of(all_hashes, is_named), id);
        }
        if (files_.contains("503C")) {
            const Certificate rrn = must(Certificate::parse(files_["503C"]));
            const Bytes address = concat({without_trailing_zeros(files_["4033"]), files_["4032"]});
            expect(is_vouched_for(rrn), "signer");
            expect(signs(rrn, Hash::sha384, identity, files_["4032"]), "4031");
            expect(signs(rrn, Hash::sha384, address, files_["4034"]), "4033");
        }
    }

    std::map<std::string, Bytes> files_;
    std::vector<PublicKey> issuers_;
    std::set<std::string> broken_;
};

}  // namespace

std::vector<std::string> broken_signatures(const emulator::IssuedCard& card) {
    return SignatureAudit{card}.broken();
}

}  // namespace cardrig::testing
