#include "reader/trust/trust_store.h"

#include <algorithm>

#include <openssl/err.h>
#include <openssl/pem.h>

#include "common/crypto/openssl.h"
#include "common/text/strings.h"
#include "common/text/text_file.h"

namespace cardrig::reader {
namespace {

constexpr std::string_view links_folder = "links";
constexpr std::string_view pem_start = "-----BEGIN ";

bool has_trust_extension(const Path& file) {
    constexpr std::array extensions{".pem", ".crt", ".cer", ".der", ".crl"};
    const bool hidden = file.filename().string().starts_with('.');
    return !hidden && std::ranges::count(extensions, to_lower(file.extension().string())) > 0;
}

/// Undoes what editors and mail programs do to PEM: other encodings, indentation and blank lines.
std::string tidy_pem(ByteView content, const Path& name) {
    const Result<std::string> decoded = decode_text_file(content, name.string());
    const std::string text = decoded ? *decoded : to_text(content);
    std::string tidy;
    for (std::string_view rest = text; !rest.empty();) {
        if (const std::string_view line = trim(take_line(rest)); !line.empty()) {
            tidy.append(line).push_back('\n');
        }
    }
    return tidy;
}

struct PemBlock {
    std::string label;
    Bytes der;
};

std::optional<PemBlock> next_pem_block(BIO* source) {
    char* label = nullptr;
    char* header = nullptr;
    Byte* der = nullptr;
    long size = 0;
    if (PEM_read_bio(source, &label, &header, &der, &size) != 1) {
        ERR_clear_error();
        return std::nullopt;
    }
    PemBlock block{label, Bytes(der, der + size)};
    OPENSSL_free(label);
    OPENSSL_free(header);
    OPENSSL_free(der);
    return block;
}

std::size_t count_pem_blocks(std::string_view text) {
    std::size_t count = 0;
    while (!text.empty()) {
        count += take_line(text).starts_with(pem_start) ? 1U : 0U;
    }
    return count;
}

}  // namespace

Status TrustStore::add_path(const Path& path) {
    std::error_code ignored;
    if (!is_directory(path, ignored)) {
        return add_content(TRY(read_file(path, max_file_size)), path);
    }
    TRY(add_folder(path));
    return is_directory(path / links_folder, ignored) ? add_folder(path / links_folder) : Status{};
}

Status TrustStore::add_files(const std::vector<NamedFile>& files) {
    for (const NamedFile& file : files) {
        TRY(add_content(file.content, file.name));
    }
    return {};
}

Status TrustStore::add_folder(const Path& folder) {
    const std::vector<Path> files = TRY(list_files(folder));
    for (const Path& file : files) {
        if (has_trust_extension(file)) {
            TRY(add_content(TRY(read_file(file, max_file_size)), file));
        }
    }
    return {};
}

Status TrustStore::add_content(ByteView content, const Path& name) {
    return add_der(content, name) ? Status{} : add_pem(tidy_pem(content, name), name);
}

Status TrustStore::add_pem(const std::string& text, const Path& name) {
    const Bytes bytes = to_bytes(text);
    const std::size_t blocks = count_pem_blocks(text);
    const std::size_t size_before = certificates_.size() + crls_.size();
    const openssl::Bio source = blocks > 0 ? openssl::reading_from(bytes) : nullptr;
    for (std::size_t number = 1; number <= blocks; ++number) {
        const std::optional<PemBlock> block = next_pem_block(source.get());
        const bool is_wanted = block && (block->label.ends_with("CERTIFICATE") || block->label.ends_with("CRL"));
        if (!block || (is_wanted && !add_der(block->der, name))) {
            return bad_input("trust.malformed", "{}: PEM block {} is damaged", name.string(), number);
        }
    }
    if (certificates_.size() + crls_.size() == size_before) {
        return bad_input("trust.malformed", "{}: holds no certificate or CRL, in PEM or DER", name.string());
    }
    return {};
}

bool TrustStore::add_der(ByteView der, const Path& name) {
    if (const Result<Certificate> certificate = Certificate::parse(der)) {
        // CRLs are fetched unchecked over HTTP, so whoever answers must not be able to slip a root in.
        const bool is_crl_file = to_lower(name.extension().string()) == ".crl";
        certificates_.push_back({*certificate, is_crl_file || name.parent_path().filename() == links_folder});
        return true;
    }
    if (X509_CRL* crl = openssl::decode(d2i_X509_CRL, der)) {
        crls_.emplace_back(crl, X509_CRL_free);
        return true;
    }
    ERR_clear_error();
    return false;
}

}  // namespace cardrig::reader
