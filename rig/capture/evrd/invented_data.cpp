#include "rig/capture/evrd/invented_data.h"

#include <algorithm>
#include <sstream>

#include <pugixml.hpp>

#include "common/evrd/fields.h"
#include "common/gzip.h"

namespace cardrig::rig::evrd {
namespace {

namespace tag = spec::evrd::tag;
using spec::evrd::Field;

constexpr std::size_t max_xml_size = std::size_t{2} << 20U;

class XmlValueReplacer final : public pugi::xml_tree_walker {
public:
    explicit XmlValueReplacer(Inventor& inventor) : inventor_(inventor) {}

    bool for_each(pugi::xml_node& node) override {
        node.set_value(invented(node.value()).c_str());
        for (pugi::xml_attribute attribute : node.attributes()) {
            if (node.type() != pugi::node_declaration && !std::string_view{attribute.name()}.starts_with("xmlns")) {
                attribute.set_value(invented(attribute.value()).c_str());
            }
        }
        return true;
    }

private:
    std::string invented(std::string_view text) { return to_text(inventor_.like(to_bytes(text))); }

    Inventor& inventor_;
};

/// Comments, processing instructions and a document type are dropped.
Bytes invented_xml(ByteView original, Inventor& inventor) {
    constexpr unsigned as_written =
        pugi::parse_cdata | pugi::parse_escapes | pugi::parse_ws_pcdata | pugi::parse_declaration;
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(original.data(), original.size(), as_written);
    if (!parsed) {
        return Inventor::filler(original);
    }
    XmlValueReplacer replacer{inventor};
    document.traverse(replacer);
    std::ostringstream text;
    document.save(text, "", pugi::format_raw | pugi::format_no_declaration, parsed.encoding);
    return to_bytes(text.str());
}

const Field* field_at(const std::vector<Tag>& path) {
    const auto found = std::ranges::find(spec::evrd::fields(), path, &Field::path);
    return found == spec::evrd::fields().end() ? nullptr : &*found;
}

bool is_known_template(Tag candidate) {
    return candidate == tag::allocation_authority || candidate == tag::mandatory_data ||
           candidate == tag::optional_data || candidate == tag::registration_c;
}

class DataReplacer {
public:
    explicit DataReplacer(Inventor& inventor) : inventor_(inventor) {}

    Bytes objects(ByteView original) {
        // Free text can look like TLV for a while, and must not survive as tags and lengths.
        const bool well_formed = parse_tlvs(original).has_value();
        Bytes invented;
        for (Cursor cursor{original}; !cursor.at_end();) {
            const ByteView rest = cursor.rest();
            if (rest.front() == 0x00 || rest.front() == 0xFF) {
                append(invented, cursor.take(1).value_or(ByteView{}));
                continue;
            }
            const Result<Tlv> found = read_tlv(cursor);
            if (!found || !(well_formed || is_known_template(found->tag)) || path_.size() >= max_tlv_depth) {
                return concat({invented, Inventor::filler(rest)});
            }
            append(invented, object(*found));
        }
        return invented;
    }

private:
    Bytes object(const Tlv& original) {
        path_.push_back(original.tag);
        const Bytes invented = original.constructed() ? objects(original.value) : value(original.value);
        path_.pop_back();
        if (invented.size() != original.value.size()) {
            return encode_tlv(original.tag, invented);
        }
        return concat({original.encoded.first(original.encoded.size() - invented.size()), invented});
    }

    Bytes value(ByteView original) {
        const Field* field = field_at(path_);
        if (path_.back() == tag::information_xml) {
            return invented_xml(original, inventor_);
        }
        if (path_.back() == tag::compressed_xml) {
            const Result<Bytes> xml = gunzip(original, max_xml_size);
            return xml ? gzip(invented_xml(*xml, inventor_)) : Inventor::filler(original);
        }
        if (is_shared(field, original)) {
            return to_bytes(original);
        }
        if (field != nullptr && field->kind == Field::Kind::date) {
            return date(original);
        }
        return field != nullptr && field->key.starts_with("vehicle.") ? measure(original) : inventor_.like(original);
    }

    /// Whether the value tells of the card's type, not of its holder.
    [[nodiscard]] bool is_shared(const Field* field, ByteView original) const {
        if (field != nullptr) {
            return (field->kind == Field::Kind::code && original.size() <= 2) ||
                   field->key == "document.member_state" || field->key == "document.competent_authority";
        }
        const bool is_algorithm =
            path_.front() == tag::security_infos && (path_.back() == 0x06 || original.size() == 1);
        const bool is_version = (path_.back() == tag::compression_id || path_.back() == 0x80) && original.size() == 1;
        return is_algorithm || is_version || path_ == std::vector{tag::allocation_authority, tag::application_id};
    }

    Bytes date(ByteView original) {
        const std::string text = to_text(original);
        const Result<Date> parsed = parse_date(text);
        for (const auto written : {to_compact, to_dotted, static_cast<std::string (*)(Date)>(to_iso)}) {
            if (parsed && written(*parsed) == text) {
                return to_bytes(written(inventor_.date_for(original)));
            }
        }
        Bytes impossible = inventor_.like(original);
        std::ranges::replace_if(
            impossible, [](Byte byte) { return byte >= '0' && byte <= '9'; }, '9');
        return impossible;
    }

    /// Software parses units, so they stay.
    Bytes measure(ByteView original) {
        const std::string text = to_text(original);
        for (const std::string_view unit : {" kg", " kW", " kW/kg", " cm3", " km/h", " mm", " g/km", "n.v.t."}) {
            if (text.ends_with(unit)) {
                return concat({inventor_.like(original.first(text.size() - unit.size())), to_bytes(unit)});
            }
        }
        return inventor_.like(original);
    }

    Inventor& inventor_;
    std::vector<Tag> path_;
};

}  // namespace

Bytes with_invented_values(ByteView file, Inventor& inventor) {
    return DataReplacer{inventor}.objects(file);
}

}  // namespace cardrig::rig::evrd
