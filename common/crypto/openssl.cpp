#include "common/crypto/openssl.h"

#include <array>
#include <stdexcept>

#include <openssl/err.h>

namespace cardrig::openssl {

void ensure(bool succeeded, const char* call) {
    if (!succeeded) {
        throw std::runtime_error{fmt::format("OpenSSL's {} failed: {}", call, take_error())};
    }
}

std::string take_error() {
    const char* reason = ERR_reason_error_string(ERR_peek_error());
    ERR_clear_error();
    return reason == nullptr ? "no reason given" : reason;
}

const EVP_MD* method(Hash hash) {
    // Fetched once: looking an algorithm up costs more than hashing a short message.
    static const auto methods = [] {
        std::array<EVP_MD*, all_hashes.size()> fetched{};
        for (const Hash each : all_hashes) {
            fetched.at(static_cast<std::size_t>(each)) = EVP_MD_fetch(nullptr, name_of(each).c_str(), nullptr);
        }
        return fetched;
    }();
    const EVP_MD* found = methods.at(static_cast<std::size_t>(hash));
    ensure(found != nullptr, "EVP_MD_fetch");
    return found;
}

Bio reading_from(ByteView bytes) {
    Bio bio{bytes.empty() ? BIO_new(BIO_s_null()) : BIO_new_mem_buf(bytes.data(), static_cast<int>(bytes.size()))};
    ensure(bio != nullptr, "BIO_new_mem_buf");
    return bio;
}

Bio writing_to_memory() {
    Bio bio{BIO_new(BIO_s_mem())};
    ensure(bio != nullptr, "BIO_new");
    return bio;
}

std::string written_text(const Bio& bio) {
    char* start = nullptr;
    const long size = BIO_get_mem_data(bio.get(), &start);
    return size > 0 ? std::string(start, static_cast<std::size_t>(size)) : "";
}

ByteView view_of(const ASN1_STRING* string) {
    if (string == nullptr) {
        return {};
    }
    return {ASN1_STRING_get0_data(string), static_cast<std::size_t>(ASN1_STRING_length(string))};
}

Time time_of(const ASN1_TIME* time) {
    std::tm parts{};
    if (time == nullptr || ASN1_TIME_to_tm(time, &parts) != 1) {
        return Time{};
    }
    return Time{std::chrono::seconds{::timegm(&parts)}};
}

}  // namespace cardrig::openssl
