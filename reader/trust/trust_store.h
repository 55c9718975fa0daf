#pragma once

#include <memory>

#include "common/crypto/certificate.h"
#include "common/files.h"

namespace cardrig::reader {

/// A certificate revocation list, not yet judged. Copies share one OpenSSL object.
using Crl = std::shared_ptr<X509_CRL>;

/// The roots, link certificates and CRLs that the user gives. Adding only parses; signatures are checked when a card
/// needs them. Copies are cheap.
class TrustStore {
public:
    static constexpr std::size_t max_file_size = std::size_t{64} << 20U;

    struct Entry {
        Certificate certificate;
        /// Came from a folder `links` or a file `*.crl`, so it is no root even if it is self-signed.
        bool link_only = false;
    };

    /// A file with certificates and CRLs in PEM, or with one in DER; or a folder, of which the files `*.pem`, `*.crt`,
    /// `*.cer`, `*.der` and `*.crl` count, and those in its `links/`. Every error is bad input.
    Status add_path(const Path& path);
    /// The same for a folder in memory.
    Status add_files(const std::vector<NamedFile>& files);

    [[nodiscard]] const std::vector<Entry>& certificates() const { return certificates_; }
    [[nodiscard]] const std::vector<Crl>& crls() const { return crls_; }

private:
    Status add_folder(const Path& folder);
    Status add_content(ByteView content, const Path& name);
    Status add_pem(const std::string& text, const Path& name);
    /// False if it is neither a certificate nor a CRL.
    bool add_der(ByteView der, const Path& name);

    std::vector<Entry> certificates_;
    std::vector<Crl> crls_;
};

}  // namespace cardrig::reader
