#include "reader/object_identifier.h"

#include <array>

#include <openssl/err.h>

#include "common/crypto/openssl.h"

namespace cardrig::reader {

std::string dotted(const ASN1_OBJECT* identifier) {
    constexpr int numbers_only = 1;
    std::array<char, 128> text{};
    OBJ_obj2txt(text.data(), text.size(), identifier, numbers_only);
    return text.data();
}

std::string dotted(ByteView der) {
    const openssl::Owned<ASN1_OBJECT, ASN1_OBJECT_free> identifier{openssl::decode(d2i_ASN1_OBJECT, der)};
    ERR_clear_error();
    return dotted(identifier.get());
}

}  // namespace cardrig::reader
