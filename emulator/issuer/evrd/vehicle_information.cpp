#include "emulator/issuer/evrd/vehicle_information.h"

#include <algorithm>
#include <sstream>

#include <pugixml.hpp>

#include "common/evrd/files.h"
#include "common/evrd/information_tags.h"
#include "common/gzip.h"
#include "common/text/strings.h"
#include "emulator/profile/content.h"

namespace cardrig::emulator::evrd {
namespace {

using spec::evrd::InformationTag;

constexpr Tag vin_tag = 0x9F8105;
constexpr Tag coc_data_tag = 0xBF8104;

struct Element {
    const InformationTag* kind;
    yaml::Node value;
    std::vector<Element> children;
};

/// By name or by tag, since two names occur twice. Real XML strays from Table 12's nesting, so there any parent will
/// do.
Result<const InformationTag*> find_child(const InformationTag& parent, const yaml::Node::Entry& entry, bool strict) {
    const InformationTag* elsewhere = nullptr;
    std::vector<std::string> names;
    for (const InformationTag& each : spec::evrd::information_tags()) {
        const bool named =
            each.name == entry.key || (entry.key.size() == 6 && fmt::format("{:X}", each.tag) == entry.key);
        if (each.parent == parent.tag) {
            if (named) {
                return &each;
            }
            names.emplace_back(each.name);
        } else if (named && !strict) {
            elsewhere = &each;
        }
    }
    if (elsewhere != nullptr) {
        return elsewhere;
    }
    return yaml::Node::scalar(entry.key, entry.key_origin)
        .error("yaml.unknown-key", fmt::format("{} has no element '{}'; the nearest known key is '{}'", parent.name,
                                               entry.key, nearest(entry.key, names)));
}

Result<Element> read_element(const InformationTag& kind, const yaml::Node& node, bool strict) {
    if (node && node.is_scalar() == kind.constructed()) {
        return node.error("yaml.wrong-value",
                          fmt::format("{} holds {}", kind.name, kind.constructed() ? "elements" : "text"));
    }
    if (strict && kind.max_length != 0 && node.text().size() > kind.max_length) {
        return node.error("profile.too-long", fmt::format("{} has {} bytes at most", kind.name, kind.max_length));
    }
    Element element{&kind, kind.constructed() ? yaml::Node{} : node};
    for (const yaml::Node::Entry& entry : node.entries()) {
        const InformationTag* child = TRY(find_child(kind, entry, strict));
        for (const yaml::Node& item : entry.value.is_list() ? entry.value.items() : std::vector{entry.value}) {
            element.children.push_back(TRY(read_element(*child, item, strict)));
        }
    }
    return element;
}

void add_missing_vin(Element& element, const yaml::Node& vin) {
    const auto is_vin = [](const Element& child) { return child.kind->tag == vin_tag; };
    if (element.kind->tag == coc_data_tag && vin.is_scalar() && std::ranges::none_of(element.children, is_vin)) {
        element.children.insert(element.children.begin(), Element{spec::evrd::find_information_tag(vin_tag), vin});
    }
    for (Element& child : element.children) {
        add_missing_vin(child, vin);
    }
}

Bytes tlv_content(const Element& element) {
    Bytes content = to_bytes(element.value.text());
    for (const Element& child : element.children) {
        append(content, encode_tlv(child.kind->tag, tlv_content(child)));
    }
    return content;
}

void fill_xml(pugi::xml_node node, const Element& element) {
    if (element.value) {
        node.text().set(element.value.text().c_str());
    }
    for (const Element& child : element.children) {
        fill_xml(node.append_child(std::string{child.kind->name}.c_str()), child);
    }
}

Bytes xml_document(const Element& root, const std::string& root_name) {
    pugi::xml_document document;
    pugi::xml_node declaration = document.append_child(pugi::node_declaration);
    declaration.append_attribute("version") = "1.0";
    declaration.append_attribute("encoding") = "utf-8";
    fill_xml(document.append_child(root_name.c_str()), root);
    std::ostringstream text;
    document.save(text, "  ");
    return to_bytes(text.str());
}

Result<Bytes> plain_content(const yaml::Node& item, const yaml::Node& vin, std::size_t room) {
    if (item["content"]) {
        return read_content(item["content"], room);
    }
    const bool as_tlv = item["form"].text() == "tlv";
    const InformationTag& kind = spec::evrd::information_tags().front();
    Element root = TRY(read_element(kind, item["elements"], as_tlv));
    add_missing_vin(root, vin);
    return as_tlv ? tlv_content(root) : xml_document(root, item["root"].text_or(kind.name));
}

Bytes wrapped(const yaml::Node& item, ByteView plain) {
    namespace tags = spec::evrd::tag;
    const std::string& form = item["form"].text();
    if (form != "gzip") {
        return encode_tlv(form == "tlv" ? tags::information_tlv : tags::information_xml, plain);
    }
    const Bytes algorithm = item["compression_id"] ? item["compression_id"].hex() : Bytes{0x00};
    return encode_tlv(tags::information_compressed,
                      {encode_tlv(tags::compression_id, algorithm), encode_tlv(tags::compressed_xml, gzip(plain))});
}

}  // namespace

Result<Bytes> vehicle_information(const yaml::Node& settings) {
    Bytes elements;
    std::size_t room = max_information_size;
    for (const yaml::Node& item : settings["vehicle_information"].items()) {
        const Bytes plain = TRY(plain_content(item, settings["vehicle"]["vin"], room));
        room -= std::min(room, plain.size());
        append(elements, wrapped(item, plain));
        if (elements.size() > max_file_size) {
            return item.error("profile.too-large",
                              fmt::format("Registration_C is over the limit of {} bytes", max_file_size));
        }
    }
    return elements;
}

}  // namespace cardrig::emulator::evrd
