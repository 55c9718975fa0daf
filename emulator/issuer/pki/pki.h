#pragma once

#include <map>

#include "emulator/issuer/pki/key_store.h"
#include "emulator/issuer/pki/x509.h"

namespace cardrig::emulator {

/// A certificate with its private key.
struct Credential {
    Certificate certificate;
    Signer signer;      ///< With the PKI's padding and hash.
    Bytes fingerprint;  ///< Of all that went into the certificate.
};

/// The `pki` section of a profile. A certificate is made when it is first needed.
class Pki {
public:
    Pki(yaml::Node settings, KeyStore keys, Date today)
        : settings_(std::move(settings)), keys_(std::move(keys)), today_(today) {}

    [[nodiscard]] const KeyStore& keys() const { return keys_; }
    [[nodiscard]] bool has(const std::string& name) const { return settings_["certificates"][name].is_map(); }
    /// Values that the issuer derives for a certificate. What the profile states wins.
    void set_defaults(const std::string& name, const yaml::Node& defaults);

    /// `name` is a scalar; an error gives its line.
    Result<Credential> credential(const yaml::Node& name);
    /// The published roots and links, and the CRLs.
    Result<std::vector<NamedFile>> trust_files();
    /// Each role certificate as `NAME.der`, with its private key as `NAME.key`.
    Result<std::vector<NamedFile>> role_files();

private:
    Result<Credential> make_credential(const std::string& name, const yaml::Node& entry);
    Result<NamedFile> make_crl_file(const std::string& name, const yaml::Node& entry);
    Result<std::vector<Bytes>> revoked_serials(const Certificate& issuer);
    [[nodiscard]] Signer signer_of(const PrivateKey& key, const yaml::Node& hash) const;
    [[nodiscard]] Time day_of(const yaml::Node& date, std::string_view fallback) const;

    yaml::Node settings_;
    KeyStore keys_;
    Date today_;
    std::map<std::string, Credential> made_;
    std::size_t depth_ = 0;
};

}  // namespace cardrig::emulator
