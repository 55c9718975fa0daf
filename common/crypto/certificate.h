#pragma once

#include <memory>

#include "common/crypto/key.h"
#include "common/date.h"

namespace cardrig {

/// An X.509 certificate, not yet judged. Copies share one OpenSSL object.
class Certificate {
public:
    /// From DER; whatever follows it, such as padding, is ignored. Fails with `certificate.malformed`.
    static Result<Certificate> parse(ByteView der);
    /// Takes ownership. Fails with `certificate.malformed` if it is null or its key cannot be read.
    static Result<Certificate> adopt(X509* owned);

    [[nodiscard]] Bytes der() const;
    [[nodiscard]] std::string pem() const;

    /// As in `C=NL, CN=Name`, in UTF-8.
    [[nodiscard]] std::string subject() const;
    [[nodiscard]] std::string issuer() const;
    /// The first value of an attribute such as `CN`, `SN` or `serialNumber`; empty if absent.
    [[nodiscard]] std::string subject_attribute(const char* name) const;
    [[nodiscard]] Bytes serial_number() const;
    [[nodiscard]] Time not_before() const;
    [[nodiscard]] Time not_after() const;
    [[nodiscard]] PublicKey public_key() const;
    /// Empty if absent.
    [[nodiscard]] Bytes subject_key_id() const;
    [[nodiscard]] Bytes authority_key_id() const;

    [[nodiscard]] bool is_signed_by(const PublicKey& key) const;

    [[nodiscard]] X509* handle() const { return certificate_.get(); }

private:
    explicit Certificate(X509* owned);

    std::shared_ptr<X509> certificate_;
};

}  // namespace cardrig
