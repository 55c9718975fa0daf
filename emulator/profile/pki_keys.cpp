#include "emulator/profile/pki_keys.h"

#include "emulator/profile/keys.h"

namespace cardrig::emulator {
namespace {

using yaml::Shape;

Shape certificate_shape() {
    const Shape one_or_more = Shape::either({Shape::text(), Shape::list(Shape::text())});
    return Shape::record({
        {"key", Shape::text(), "The subject's key: a test key's name, or a path to a PEM file"},
        {"subject", Shape::dictionary(Shape::text(), one_or_more), "Name attributes such as C and CN, in order"},
        {"issuer", Shape::text(), "The certificate that issues this one; without it, it is self-signed"},
        {"valid_from", Shape::date()},
        {"valid_until", Shape::date()},
        {"serial", Shape::hex(1, 20), "Derived by default"},
        {"hash", hash_shape(), "The hash that it is signed with"},
        {"extensions", Shape::dictionary(Shape::text(), Shape::text()), "In the syntax of OpenSSL's x509v3_config"},
        {"signed_with", Shape::text(), "A key that signs in place of the issuer's, which forges the certificate"},
        {"revoked", Shape::flag(), "Whether the issuer's CRLs list it"},
        {"publish", Shape::one_of({"root", "link", "role", "never"}),
         "A root or link goes into the trust folder; a role is exported"},
    });
}

Shape crl_shape() {
    return Shape::record({
        {"issuer", Shape::text(), "The certificate that issues it"},
        {"this_update", Shape::date()},
        {"next_update", Shape::date()},
        {"signed_with", Shape::text(), "A key that signs in place of the issuer's, which forges the CRL"},
        {"lists_revoked", Shape::flag(), "False to leave out the certificates that are marked as revoked"},
        {"other_entries", Shape::number(0, 200'000), "How many unrelated serial numbers it lists"},
    });
}

}  // namespace

Shape pki_shape() {
    return Shape::record({
        {"padding", Shape::one_of({"pkcs1", "pss"}), "The padding of every RSA signature that the issuer makes"},
        {"hash", hash_shape(), "The hash of every signature that names none of its own"},
        {"certificates", Shape::dictionary(Shape::text(), certificate_shape()), "By a name of your choice"},
        {"crls", Shape::dictionary(Shape::text(), crl_shape()), "By a name of your choice"},
    });
}

}  // namespace cardrig::emulator
