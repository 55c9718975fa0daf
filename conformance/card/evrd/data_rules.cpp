#include <pugixml.hpp>

#include "common/evrd/fields.h"
#include "common/evrd/information_tags.h"
#include "common/gzip.h"
#include "common/text/strings.h"
#include "conformance/card/functions.h"

namespace cardrig::conformance::evrd {
namespace {

namespace tag = spec::evrd::tag;

constexpr std::size_t max_inflated_size = std::size_t{4} << 20U;

Result<Bytes> compact_date(const Call& call) {
    const std::string text = to_text(call[0]);
    return demand(text.size() == 8 && all_digits(text) && parse_date(text).has_value(), "it is no date as YYYYMMDD");
}

Result<Bytes> check_xml(ByteView text) {
    pugi::xml_document document;
    return demand(static_cast<bool>(document.load_buffer(text.data(), text.size())), "the XML is not well formed");
}

/// The depth is bounded by Table 12, since each object must be its parent's child there.
Result<Bytes> check_against_table_12(const Tlv& parent) {
    for (const Tlv& object : TRY(parse_tlvs(parent.value))) {
        const spec::evrd::InformationTag* entry = spec::evrd::find_information_tag(object.tag);
        TRY(demand(entry != nullptr && entry->parent == parent.tag,
                   fmt::format("Table 12 has no {:02X} inside {:02X}", object.tag, parent.tag)));
        TRY(demand(entry->max_length == 0 || object.value.size() <= entry->max_length,
                   fmt::format("{} is longer than {} bytes", entry->name, entry->max_length)));
        if (object.constructed()) {
            TRY(check_against_table_12(object));
        }
    }
    return Bytes{};
}

/// DA12 App 1.8.2, for the content of template BF8700.
Result<Bytes> vehicle_information(const Call& call) {
    for (const Tlv& object : TRY(parse_tlvs(call[0]))) {
        if (object.tag == tag::information_xml) {
            TRY(check_xml(object.value));
        } else if (object.tag == tag::information_compressed) {
            const ByteView compressed = find_tlv(object.value, {tag::compressed_xml}).value_or(ByteView{});
            TRY(check_xml(TRY(gunzip(compressed, max_inflated_size))));
        } else if (object.tag == tag::information_tlv) {
            TRY(check_against_table_12(object));
        }
    }
    return Bytes{};
}

/// In any order: the Directive prescribes none.
Result<Bytes> mandatory_objects(const Call& call) {
    const auto file = static_cast<FileId>(from_big_endian(call[0]));
    const Bytes content = TRY(call.context.file(file));
    for (const spec::evrd::Field& field : spec::evrd::fields()) {
        if (field.file != file || field.use != spec::evrd::Field::Use::everywhere) {
            continue;
        }
        std::optional<ByteView> value = content;
        for (const Tag step : field.path) {
            value = value ? find_tlv(*value, {step}) : value;
        }
        TRY(demand(value.has_value(), fmt::format("there is no object {:02X} ({})", field.path.back(), field.label)));
    }
    return Bytes{};
}

/// Arguments: FCP, content. Some cards give the reserved space, and some use tag 81 (ISO 7816-4 5.3.3).
Result<Bytes> fits_fcp(const Call& call) {
    const std::optional<ByteView> data_bytes = find_tlv(call[0], {0x62, 0x80});
    const std::optional<ByteView> size = data_bytes ? data_bytes : find_tlv(call[0], {0x62, 0x81});
    TRY(demand(size.has_value(), "there is no FCP with a size"));
    return demand(call[1].size() <= from_big_endian(*size), "the file is longer than its FCP says");
}

}  // namespace

std::span<const Function> data_rules() {
    static constexpr auto table = std::to_array<Function>({
        {"evrd.date", 1, compact_date},
        {"evrd.mandatory_objects", 1, mandatory_objects},
        {"evrd.fits_fcp", 2, fits_fcp},
        {"evrd.vehicle_information", 1, vehicle_information},
    });
    return table;
}

}  // namespace cardrig::conformance::evrd
