#include "emulator/issuer/pki/key_store.h"

#include "common/installation.h"
#include "common/text/strings.h"
#include "common/yaml/document.h"
#include "emulator/issuer/pki/memo.h"

namespace cardrig::emulator {
namespace {

constexpr std::size_t max_key_file_size = 65536;
constexpr const char* marker_name = "pki.yaml";
constexpr const char* keys_subfolder = "keys";

Path test_key_folder() {
    return data_directory() / "fixtures" / keys_subfolder;
}

Result<StoredKey> load_key_file(const Path& path) {
    static Memo<PrivateKey> parsed;
    const Bytes content = TRY(read_file(path, max_key_file_size));
    Bytes fingerprint = digest(Hash::sha256, content);
    const Result<PrivateKey> key = parsed.get(fingerprint, [&content] { return PrivateKey::parse(content); });
    if (!key || key->public_key().type() == KeyType::other) {
        return bad_input("key.malformed", "{}: not an unencrypted RSA or EC private key", path.string());
    }
    return StoredKey{*key, std::move(fingerprint)};
}

std::vector<std::string> key_names(const Path& folder) {
    std::vector<std::string> names;
    for (const Path& path : list_files(folder).value_or(std::vector<Path>{})) {
        names.push_back(path.stem());
    }
    return names;
}

}  // namespace

Result<KeyStore> KeyStore::open(const std::optional<Path>& private_pki) {
    if (!private_pki) {
        return KeyStore{test_key_folder()};
    }
    const Path marker = *private_pki / marker_name;
    if (std::error_code ignored; !std::filesystem::exists(marker, ignored)) {
        return bad_input("pki.not-a-pki", "{}: no such file; make the folder with 'cardrig pki init'", marker.string());
    }
    if (const yaml::Node document = TRY(yaml::load(marker)); document["format"].text() != "1") {
        return document.error("pki.not-a-pki", "this cardrig reads PKI folders of format 1 only");
    }
    return KeyStore{*private_pki / keys_subfolder};
}

Result<StoredKey> KeyStore::load(const yaml::Node& reference) const {
    const std::string& name = reference.text();
    const bool is_path = name.ends_with(".pem") || name.find('/') != std::string::npos;
    const Path path = is_path ? reference.path() : folder_ / (name + ".pem");
    if (std::error_code ignored; !is_path && !std::filesystem::exists(path, ignored)) {
        return reference.error("pki.unknown-key",
                               fmt::format("{} has no key '{}'; the nearest is '{}'", folder_.string(), name,
                                           nearest(name, key_names(folder_))));
    }
    Result<StoredKey> key = load_key_file(path);
    if (!key) {
        return reference.error(key.error().reason, key.error().message);
    }
    return key;
}

Status create_private_pki(const Path& folder, const std::function<void(std::size_t, std::size_t)>& progress) {
    namespace fs = std::filesystem;
    if (std::error_code ignored;
        fs::exists(folder / marker_name, ignored) || fs::exists(folder / keys_subfolder, ignored)) {
        return bad_input("file.exists", "{}: the folder already holds keys, which are never replaced", folder.string());
    }
    // Opened first, so that an unwritable folder is refused before the slow part; committed last.
    OutputFile marker = TRY(OutputFile::create(folder / marker_name));
    marker.write("# A private test PKI for cardrig's --pki option.\nformat: 1\n");

    const std::vector<Path> models = TRY(list_files(test_key_folder()));
    std::vector<NamedFile> keys;
    for (const Path& model : models) {
        const StoredKey original = TRY(load_key_file(model));
        keys.push_back({model.filename(), to_bytes(original.key.generate_alike().pem())});
        progress(keys.size(), models.size());
    }
    TRY(write_files(folder / keys_subfolder, keys, {.owner_only = true}));
    std::error_code ignored;
    fs::permissions(folder / keys_subfolder, fs::perms::owner_all, ignored);
    return marker.commit();
}

}  // namespace cardrig::emulator
