#include "emulator/issuer/pki/pki.h"

#include <algorithm>

#include "common/text/strings.h"
#include "common/yaml/document.h"
#include "emulator/issuer/pki/memo.h"

namespace cardrig::emulator {
namespace {

using yaml::Node;

constexpr std::size_t max_chain_length = 8;
constexpr std::size_t max_pki_entries = 32;
constexpr std::size_t serial_size = 16;

Bytes fingerprint_of(const Node& entry, std::string_view context, std::initializer_list<ByteView> keys) {
    return digest(Hash::sha256, concat({to_bytes(yaml::canonical_text(entry)), to_bytes(context), concat(keys)}));
}

/// Positive, and of full length.
Bytes derived_serial(ByteView fingerprint) {
    Bytes serial = to_bytes(fingerprint.first(serial_size));
    serial[0] = low_byte((serial[0] & 0x3FU) | 0x40U);
    return serial;
}

std::string safe_file_name(const std::string& name) {
    constexpr std::size_t longest = 64;
    std::string safe = name.substr(0, longest);
    std::ranges::replace_if(
        safe, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '-');
    return safe;
}

/// The digest keeps apart the files of two cards that share a trust folder.
std::string trust_file_name(const std::string& name, ByteView fingerprint, std::string_view extension) {
    return fmt::format("{}-{}.{}", safe_file_name(name), to_lower(to_hex(fingerprint.first(4))), extension);
}

Node with_key_identifiers(const Node& extensions) {
    const Node identifiers = Node::map(
        {{"subjectKeyIdentifier", Node::scalar("hash")}, {"authorityKeyIdentifier", Node::scalar("keyid:always")}});
    return extensions ? merged(identifiers, extensions) : identifiers;
}

}  // namespace

void Pki::set_defaults(const std::string& name, const Node& defaults) {
    if (has(name)) {
        Node certificates = settings_["certificates"];
        certificates.set(name, merged(defaults, certificates[name]));
        settings_.set("certificates", std::move(certificates));
    }
}

Result<Credential> Pki::credential(const Node& name) {
    if (const auto found = made_.find(name.text()); found != made_.end()) {
        return found->second;
    }
    if (!has(name.text())) {
        return name.error("pki.unknown-certificate", fmt::format("pki.certificates has no '{}'", name.text()));
    }
    if (depth_ == max_chain_length) {
        return name.error("pki.issuer-cycle", fmt::format("the chain of issuers is longer than {}", max_chain_length));
    }
    ++depth_;
    Result<Credential> made = make_credential(name.text(), settings_["certificates"][name.text()]);
    --depth_;
    return made_.emplace(name.text(), TRY(std::move(made))).first->second;
}

Result<Credential> Pki::make_credential(const std::string& name, const Node& entry) {
    static Memo<Certificate> certificates;
    if (!entry["key"] || !entry["subject"]) {
        return entry.error("yaml.missing-key", fmt::format("the certificate '{}' needs a key and a subject", name));
    }
    const StoredKey own = TRY(keys_.load(entry["key"]));
    std::optional<Credential> issuer;
    if (entry["issuer"] && entry["issuer"].text() != name) {
        issuer = TRY(credential(entry["issuer"]));
    }
    StoredKey signing = issuer ? StoredKey{issuer->signer.key, issuer->fingerprint} : own;
    const Bytes issuer_fingerprint = signing.fingerprint;
    if (entry["signed_with"]) {
        signing = TRY(keys_.load(entry["signed_with"]));
    }
    const Signer signer = signer_of(signing.key, entry["hash"]);
    const std::string context = to_iso(today_) + settings_["padding"].text() + name_of(*signer.scheme.hash);
    const Bytes fingerprint =
        fingerprint_of(entry, context, {own.fingerprint, issuer_fingerprint, signing.fingerprint});
    const CertificateOrder order{
        .subject = entry["subject"],
        .extensions = with_key_identifiers(entry["extensions"]),
        .serial = entry["serial"] ? entry["serial"].hex() : derived_serial(fingerprint),
        .not_before = day_of(entry["valid_from"], "-1y"),
        .not_after = day_of(entry["valid_until"], "+9y") + std::chrono::days{1} - std::chrono::seconds{1},
        .key = own.key.public_key(),
        .issuer = issuer ? std::optional{issuer->certificate} : std::nullopt,
    };
    Certificate certificate = TRY(certificates.get(fingerprint, [&] { return make_certificate(order, signer); }));
    return Credential{std::move(certificate), signer_of(own.key, {}), fingerprint};
}

Result<std::vector<NamedFile>> Pki::trust_files() {
    if (settings_["certificates"].entries().size() + settings_["crls"].entries().size() > max_pki_entries) {
        return settings_.error("profile.too-large",
                               fmt::format("a PKI holds {} certificates and CRLs at most", max_pki_entries));
    }
    std::vector<NamedFile> files;
    for (const Node::Entry& entry : settings_["certificates"].entries()) {
        if (const std::string& role = entry.value["publish"].text(); role == "root" || role == "link") {
            const Credential published = TRY(credential(Node::scalar(entry.key, entry.key_origin)));
            files.push_back(
                {Path{role == "link" ? "links" : ""} / trust_file_name(entry.key, published.fingerprint, "pem"),
                 to_bytes(published.certificate.pem())});
        }
    }
    for (const Node::Entry& entry : settings_["crls"].entries()) {
        if (entry.value) {
            files.push_back(TRY(make_crl_file(entry.key, entry.value)));
        }
    }
    return files;
}

Result<std::vector<NamedFile>> Pki::role_files() {
    std::vector<NamedFile> files;
    for (const Node::Entry& entry : settings_["certificates"].entries()) {
        if (entry.value["publish"].text() == "role") {
            const Credential role = TRY(credential(Node::scalar(entry.key, entry.key_origin)));
            files.push_back({safe_file_name(entry.key) + ".der", role.certificate.der()});
            files.push_back({safe_file_name(entry.key) + ".key", to_bytes(role.signer.key.pem())});
        }
    }
    return files;
}

Result<NamedFile> Pki::make_crl_file(const std::string& name, const Node& entry) {
    static Memo<std::string> crls;
    const Credential issuer = TRY(credential(entry["issuer"] ? entry["issuer"] : Node::scalar(name, entry.origin())));
    const StoredKey signing =
        entry["signed_with"] ? TRY(keys_.load(entry["signed_with"])) : StoredKey{issuer.signer.key, {}};
    CrlOrder order{issuer.certificate, day_of(entry["this_update"], "-20d"), day_of(entry["next_update"], "+180d")};
    if (entry["lists_revoked"].flag(true)) {
        order.serials = TRY(revoked_serials(issuer.certificate));
    }
    Bytes listed;
    for (const Bytes& serial : order.serials) {
        append(listed, serial);
    }
    const Bytes fingerprint =
        fingerprint_of(entry, settings_["hash"].text(), {issuer.fingerprint, signing.fingerprint, listed});
    const std::string pem = TRY(crls.get(fingerprint, [&] {
        for (std::size_t number = 1; number <= entry["other_entries"].number(); ++number) {
            order.serials.push_back(derived_serial(digest(Hash::sha256, to_big_endian(number, 4))));
        }
        return make_crl(order, signer_of(signing.key, {}));
    }));
    return NamedFile{trust_file_name(name, fingerprint, "crl"), to_bytes(pem)};
}

Result<std::vector<Bytes>> Pki::revoked_serials(const Certificate& issuer) {
    std::vector<Bytes> serials;
    for (const Node::Entry& entry : settings_["certificates"].entries()) {
        if (entry.value["revoked"].flag()) {
            const Certificate revoked = TRY(credential(Node::scalar(entry.key, entry.key_origin))).certificate;
            if (revoked.issuer() == issuer.subject()) {
                serials.push_back(revoked.serial_number());
            }
        }
    }
    return serials;
}

Signer Pki::signer_of(const PrivateKey& key, const Node& hash) const {
    using Encoding = SignatureScheme::Encoding;
    const Encoding rsa = settings_["padding"].text() == "pss" ? Encoding::rsa_pss : Encoding::rsa_pkcs1;
    return {key,
            {key.public_key().type() == KeyType::rsa ? rsa : Encoding::ecdsa_der,
             hash_named(hash.text_or(settings_["hash"].text_or("sha256")))}};
}

Time Pki::day_of(const Node& date, std::string_view fallback) const {
    return start_of(parse_relative_date(date.text_or(fallback), today_).value());
}

}  // namespace cardrig::emulator
