#include "reader/evrd/session.h"

#include <algorithm>

#include <openssl/x509v3.h>

#include "common/text/strings.h"
#include "common/text/unicode.h"
#include "reader/evrd/information.h"
#include "reader/trust/certificate_checks.h"

namespace cardrig::reader::evrd {
namespace {

using DataObjects = std::vector<DataObject>;

Status check_is_document_signer(const Certificate& signer) {
    // One trust store serves all families, and a Belgian holder's authentication key has just the usage asked below.
    if (names_a_person(signer)) {
        return bad_data("signer.is-person", "the signer's certificate is a person's, not an issuing authority's");
    }
    const int position = X509_get_ext_by_NID(signer.handle(), NID_key_usage, -1);
    if (position < 0) {
        return bad_data("signer.key-usage-missing", "'{}' has no key usage", signer.subject());
    }
    if (X509_get_key_usage(signer.handle()) != KU_DIGITAL_SIGNATURE ||
        X509_EXTENSION_get_critical(X509_get_ext(signer.handle(), position)) == 0) {
        return bad_data("signer.key-usage", "the key usage of '{}' must be critical, and digitalSignature alone",
                        signer.subject());
    }
    return {};
}

bool is_application_id(const DataObject& object) {
    return object.path == std::vector{spec::evrd::tag::allocation_authority, spec::evrd::tag::application_id};
}

bool is_ascii(ByteView bytes) {
    return std::ranges::all_of(bytes, [](Byte byte) { return byte < 0x80; });
}

/// Serbian readers take the text as UTF-8, whatever tag 9F37 says. Its cards name a national application.
bool holds_national_utf8(const DataObjects& objects) {
    const auto name = std::ranges::find_if(objects, is_application_id);
    if (name == objects.end() || is_ascii(name->value) || equal(name->value, spec::evrd::application_id)) {
        return false;
    }
    Bytes text;
    for (const DataObject& object : objects) {
        if (object.field != nullptr) {
            append(text, concat({object.value, to_bytes(" ")}));
        }
    }
    return !is_ascii(text) && is_utf8(to_text(text));
}

std::string spelled(const std::vector<Tag>& path) {
    std::vector<std::string> tags;
    tags.reserve(path.size());
    for (const Tag tag : path) {
        tags.push_back(to_hex(encode_tag(tag)));
    }
    return join(tags, "/");
}

/// Unknown objects stay with their file, so that they share its standing as signed or unsigned.
std::string_view list_of_unknown(FileId id) {
    if (id == national_file::registration_d) {
        return "extra.unknown";
    }
    return id == spec::evrd::file::registration_c ? "national.unknown" : "unknown";
}

void show_unknown(FileId id, const DataObject& object, const std::string& charset, Datum& data) {
    Datum& entry = data.append(list_of_unknown(id));
    entry.set("file", "File", fmt::format("{:04X}", id));
    entry.set("tag", "Tag", spelled(object.path));
    entry.set("hex", "Value", to_hex(object.value));
    if (const auto text = decode_text(object.value, charset); text && printable(*text) == *text) {
        entry.set("text", "As text", *text);
    }
}

Status check_template(FileId id, ByteView content) {
    for (const auto& [file, tag] : {std::pair{spec::evrd::file::registration_a, spec::evrd::tag::mandatory_data},
                                    {spec::evrd::file::registration_b, spec::evrd::tag::optional_data}}) {
        if (id == file && !find_tlv(content, {tag})) {
            return bad_data("tlv.missing", "template {:02X} is missing", tag);
        }
    }
    return content.empty() ? bad_data("tlv.missing", "it is empty") : Status{};
}

}  // namespace

std::string id_of_file(FileId id) {
    namespace file = spec::evrd::file;
    constexpr std::array<spec::evrd::FileName, 9> ids{{
        {file::aa, "aa"},
        {file::security_infos, "security-infos"},
        {file::registration_a, "registration-a"},
        {file::registration_b, "registration-b"},
        {file::registration_c, "registration-c"},
        {national_file::registration_d, "registration-d"},
        {file::signature_a, "signature-a"},
        {file::signature_b, "signature-b"},
        {national_file::signature_c, "signature-c"},
    }};
    const auto* const found = std::ranges::find(ids, id, &spec::evrd::FileName::id);
    return std::string{found == ids.end() ? "file" : found->name};
}

Result<std::optional<Bytes>> Session::read(FileId id) {
    const std::optional<FileHeader> header = TRY(select_file(transaction, id));
    if (!header) {
        return std::nullopt;
    }
    return TRY(read(*header));
}

Result<Bytes> Session::read(const FileHeader& header) {
    Bytes content = TRY(read_selected(transaction, header));
    if (content.size() != header.size.value_or(0)) {
        checks.deviation("deviation.file-size",
                         fmt::format("{} has {} bytes, and its FCP gives {}", name_of_file(header.id), content.size(),
                                     header.size ? std::to_string(*header.size) : "no size"));
    }
    return content;
}

void Session::check_signer(const Certificate& signer, CheckStatus if_unfit) {
    check_certificate(signer, {}, signer_role, options, checks);
    if (const Status fit = check_is_document_signer(signer); !fit) {
        checks.note("signer.profile", if_unfit, fit.error());
    }
}

void Session::show(FileId id, ByteView content, CheckStatus if_malformed) {
    const std::string name = id_of_file(id);
    Datum before = findings.data;
    Status outcome = decode(id, content, if_malformed);
    if (!outcome) {
        findings.data = std::move(before);
        if (!outcome.error().reason.starts_with("information.")) {
            outcome = bad_data(name + ".malformed", "{} is malformed: {}", name_of_file(id), outcome.error().message);
        }
    }
    checks.record(name + ".format", outcome, name_of_file(id) + " is well formed", if_malformed);
}

Status Session::decode(FileId id, ByteView content, CheckStatus if_malformed) {
    const DataObjects objects = TRY(parse_registration(id, content));
    TRY(check_template(id, content));
    if (id == spec::evrd::file::registration_a) {
        choose_character_set(objects, std::min(if_malformed, CheckStatus::unverified));
    }
    InformationDecoder information{charset_};
    for (const DataObject& object : objects) {
        if (object.field != nullptr) {
            TRY(show_field(object));
        } else if (id == spec::evrd::file::registration_c && InformationDecoder::takes(object.path.back())) {
            Datum vehicle = TRY(information.decode(object.path.back(), object.value));
            findings.data.append("vehicle_information").members = std::move(vehicle.members);
        } else if (!is_application_id(object)) {
            show_unknown(id, object, charset_, findings.data);
        }
    }
    note_deviations(id, content, objects);
    return {};
}

void Session::choose_character_set(const DataObjects& objects, CheckStatus if_unknown) {
    if (holds_national_utf8(objects)) {
        charset_ = "UTF-8";
        checks.deviation("deviation.utf-8", "the text is UTF-8, which tag 9F37 cannot name");
    } else if (const auto named = character_set_of(objects)) {
        charset_ = *named;
    } else {
        checks.add({"character-set", if_unknown, "character-set.unknown",
                    "tag 9F37 names no known character set; the text is shown as ISO 8859-1, which may be wrong"});
    }
}

Status Session::show_field(const DataObject& object) {
    const spec::evrd::Field& field = *object.field;
    if (findings.data.find(field.key) != nullptr) {
        return bad_data("tlv.duplicate", "it gives {} twice", field.key);
    }
    FieldText decoded = TRY(decode_field(field, object.value, charset_));
    const std::string label =
        field.code.empty() ? std::string{field.label} : fmt::format("{} ({})", field.label, field.code);
    findings.data.set(field.key, label, std::move(decoded.text));
    if (decoded.deviation) {
        checks.deviation(decoded.deviation->reason, decoded.deviation->message);
    }
    if (object.path != field.path) {
        checks.deviation("deviation.tag",
                         fmt::format("{} is at {}, not at {}", field.key, spelled(object.path), spelled(field.path)));
    }
    return {};
}

void Session::note_deviations(FileId id, ByteView content, const DataObjects& objects) {
    if (const std::size_t padding = content.size() - without_padding(content).size(); padding > 0) {
        checks.deviation("deviation.padding", fmt::format("{} ends in {} bytes of padding", name_of_file(id), padding));
    }
    const auto name = std::ranges::find_if(objects, is_application_id);
    if (name != objects.end() && !equal(name->value, spec::evrd::application_id)) {
        checks.deviation("deviation.application-id",
                         fmt::format("{} names the application {}", name_of_file(id), to_hex(name->value)));
    }
    std::vector<std::string> missing;
    for (const spec::evrd::Field& field : spec::evrd::fields()) {
        if (field.file == id && field.use == spec::evrd::Field::Use::everywhere &&
            findings.data.find(field.key) == nullptr) {
            missing.emplace_back(field.key);
        }
    }
    if (!missing.empty()) {
        checks.deviation("deviation.missing-field", fmt::format("{} lacks {}", name_of_file(id), join(missing, ", ")));
    }
}

}  // namespace cardrig::reader::evrd
