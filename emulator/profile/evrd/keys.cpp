#include "emulator/profile/evrd/keys.h"

#include "common/evrd/fields.h"
#include "common/text/strings.h"
#include "emulator/profile/content.h"
#include "emulator/profile/evrd/fcp_template.h"
#include "emulator/profile/keys.h"

namespace cardrig::emulator::evrd {
namespace {

using spec::evrd::Field;
using yaml::Key;
using yaml::Shape;

Shape field_shape(Field::Kind kind) {
    if (kind == Field::Kind::text) {
        return value_or_content(Shape::text());
    }
    return value_or_content(kind == Field::Kind::date ? Shape::date() : Shape::hex(1, 1));
}

Shape select_shape() {
    const Shape fcp = Shape::text([](const std::string& text) -> Status {
        constexpr std::size_t longest = 250;
        if (TRY(fill_fcp_template(text, {})).size() > longest) {
            return bad_input("profile.too-large", "an FCP holds {} bytes at most", longest);
        }
        return {};
    });
    return Shape::record({
        {"application", Shape::hex(5, 16), "The AID that selects the application"},
        {"preceded_by", Shape::list(Shape::hex(5, 16)), "AIDs that must be selected first, in this order"},
        {"application_p2", Shape::hex(1), "The values of P2 that select the application"},
        {"file_p2", Shape::hex(1), "The values of P2 that select a file"},
        {"needs_le", Shape::flag(), "Whether Le must be 00"},
        {"fcp", fcp, "The content of the FCP in hex, with <id>, <size> and <used>"},
    });
}

Shape tag_path_shape() {
    return Shape::text([](const std::string& text) -> Status {
        const std::vector<std::string_view> tags = split(text, '/');
        for (const std::string_view tag : tags) {
            if (const std::size_t size = TRY(parse_hex(tag)).size(); size == 0 || size > sizeof(Tag)) {
                return bad_input("yaml.wrong-value", "a tag has one to four bytes");
            }
        }
        const std::string first = to_lower(tags[0]);
        if (tags.size() < 2 || tags.size() > max_tlv_depth || (first != "71" && first != "72" && first != "bf8700")) {
            return bad_input("yaml.wrong-value", "expected tags that start at 71, 72 or BF8700, as in 72/C1");
        }
        return {};
    });
}

Shape information_shape() {
    return Shape::record({
        {"form", Shape::one_of({"xml", "gzip", "tlv"}), "How the element is stored", yaml::required},
        {"elements", Shape::any(), "The tree below the root, by the names or tags of DA12 Table 12"},
        {"root", Shape::text(), "The name of the XML's root element"},
        {"content", content_shape(), "Raw XML or TLV, in place of elements"},
        {"compression_id", Shape::hex(1, 1), "00 by default, which means gzip"},
    });
}

Shape signatures_shape() {
    return Shape::record({
        {"certificate", Shape::text(), "Which of the PKI's certificates signs the data"},
        {"form", Shape::one_of({"wrapped", "bare"}), "Whether a signature file names its algorithm"},
        {"covers", Shape::one_of({"file", "data"}), "Whether a signature covers the file's zero padding"},
    });
}

Shape security_object_shape() {
    return Shape::record({
        {"signer_id", Shape::one_of({"issuer-and-serial", "key-id"}), "How the SignerInfo names its certificate"},
        {"omit", Shape::list(file_id_shape()), "Files whose hash is left out"},
        {"repeat", Shape::list(file_id_shape()), "Files that are listed again, with another hash"},
        {"content_type", Shape::text(), "An OID in place of RDW's"},
        {"signed_attributes", Shape::flag(), "False to sign the content directly"},
        {"signers", Shape::number(0, 2), "How many SignerInfos there are"},
        {"stale", Shape::flag(), "The signature is intact, but was made over another list of hashes"},
    });
}

}  // namespace

std::vector<Key> profile_keys() {
    std::vector<Key> dotted{{"document.application_id", content_shape(), "The content of tag 4F, if not the AID"}};
    for (const Field& field : spec::evrd::fields()) {
        dotted.push_back({std::string{field.key}, field_shape(field.kind), std::string{field.label}});
    }
    std::vector<Key> keys = in_sections(dotted);
    keys.insert(
        keys.end(),
        {
            {"vehicle_information", Shape::list(information_shape()), "The elements of Registration_C"},
            {"extra_tags", Shape::dictionary(tag_path_shape(), field_shape(Field::Kind::text)), "By path, as in 72/C1"},
            {"text_encoding", Shape::text(), "The encoding of text, if not the one that the card declares"},
            {"select", select_shape(), "The forms of SELECT"},
            {"read_binary", Shape::record({{"refuse_at_end", Shape::flag(), "An offset at the end is beyond it"}})},
            {"keys", Shape::record({{"chip", Shape::text(), "The Active Authentication key"}})},
            {"security_infos", Shape::record({{"other_members", Shape::hex(), "DER that precedes our member"}})},
            {"signatures", signatures_shape(), "Signature_A and Signature_B"},
            {"security_object", security_object_shape(), "EF.SOd"},
        });
    return keys;
}

}  // namespace cardrig::emulator::evrd
