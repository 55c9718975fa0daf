#pragma once

#include <memory>
#include <string>

#include <openssl/bio.h>
#include <openssl/bn.h>
#include <openssl/evp.h>
#include <openssl/x509.h>

#include "common/bytes.h"
#include "common/crypto/hash.h"
#include "common/date.h"

/// For code that calls OpenSSL itself.
namespace cardrig::openssl {

template <auto free_function>
struct Deleter {
    template <typename T>
    void operator()(T* object) const {
        free_function(object);
    }
};

template <typename T, auto free_function>
using Owned = std::unique_ptr<T, Deleter<free_function>>;

using Bio = Owned<BIO, BIO_free>;
using BigNumber = Owned<BIGNUM, BN_free>;
using KeyContext = Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free>;

/// For calls that fail only when memory runs out or we misuse them. Throws `std::runtime_error`.
void ensure(bool succeeded, const char* call);
/// Describes this thread's first OpenSSL error, and forgets them all.
std::string take_error();

const EVP_MD* method(Hash hash);
/// Does not copy `bytes`.
Bio reading_from(ByteView bytes);
Bio writing_to_memory();
std::string written_text(const Bio& bio);
ByteView view_of(const ASN1_STRING* string);
/// The epoch if `time` is absent or malformed.
Time time_of(const ASN1_TIME* time);

/// DER by one of OpenSSL's `i2d_` functions.
template <typename Encode, typename T>
Bytes encode(Encode i2d, T* object) {
    const int size = i2d(object, nullptr);
    ensure(size > 0, "i2d");
    Bytes der(static_cast<std::size_t>(size));
    Byte* end = der.data();
    i2d(object, &end);
    return der;
}

/// The object at the start of `der`, by one of OpenSSL's `d2i_` functions. The caller owns it; null if malformed.
template <typename Decode>
auto* decode(Decode d2i, ByteView der) {
    const Byte* start = der.data();
    auto* object = der.empty() ? nullptr : d2i(nullptr, &start, static_cast<long>(der.size()));
    return object;
}

}  // namespace cardrig::openssl
