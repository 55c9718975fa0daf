#include "emulator/card/sis/memory.h"

#include <algorithm>

#include "common/tlv.h"

namespace cardrig::emulator::sis {
namespace {

/// The header, the manufacturer's data and the directory come before it.
constexpr std::size_t first_file_address = spec::sis::file::issuer.region.offset;

const yaml::Node& address_of(const CardImage& image, FileId id) {
    const yaml::Node& addresses = image.settings["memory"]["addresses"];
    for (const yaml::Node::Entry& entry : addresses.entries()) {
        if (file_id(parse_hex(entry.key).value_or(Bytes{})) == id) {
            return entry.value;
        }
    }
    return addresses[""];
}

Bytes file_table_of(const CardImage& image) {
    Bytes table;
    for (const auto& entry : image.files) {
        const CardFile& file = entry.second;
        const auto names_it = [&file](const yaml::Node& id) { return file_id(id.hex()) == file.id; };
        if (std::ranges::none_of(image.settings["memory"]["unlisted"].items(), names_it)) {
            append(table, concat({to_big_endian(file.id, 2), to_big_endian(address_of(image, file.id).number(), 2),
                                  to_big_endian(file.reported_size.value_or(file.content.size()), 2)}));
        }
    }
    return table;
}

void put_at(Bytes& memory, std::size_t address, ByteView content) {
    if (address < memory.size()) {
        std::ranges::copy(slice(content, 0, memory.size() - address), &memory[address]);
    }
}

}  // namespace

Status check_placement(const CardImage& image) {
    const yaml::Node& memory = image.settings["memory"];
    if (file_table_of(image).size() > spec::sis::file_table_size) {
        return memory.error("profile.conflict", "the file table holds five files; name others in memory.unlisted");
    }
    std::multimap<std::size_t, FileId> by_address;
    for (const auto& [id, file] : image.files) {
        if (!address_of(image, id)) {
            return memory.error("profile.conflict", fmt::format("memory.addresses lacks file {:04X}", id));
        }
        by_address.emplace(address_of(image, id).number(), id);
    }
    std::size_t free_from = first_file_address;
    for (const auto& [address, id] : by_address) {
        const std::size_t size = image.files.at(id).content.size();
        if (address < free_from || address + size > error_counter_address) {
            return address_of(image, id).error(
                "profile.conflict", fmt::format("file {:04X} has {} bytes at {}, but only {} to {} are free", id, size,
                                                address, free_from, error_counter_address - 1));
        }
        free_from = address + size;
    }
    return {};
}

Bytes lay_out_memory(const CardImage& image) {
    namespace tag = spec::sis::tag;
    const yaml::Node& settings = image.settings;
    Bytes table = file_table_of(image);
    table.resize(spec::sis::file_table_size);
    Bytes memory = concat({
        spec::sis::header,
        encode_tlv(tag::manufacturer, settings["document"]["chip_number"].hex()),
        encode_tlv(tag::application, {encode_tlv(tag::application_id, settings["memory"]["application"].hex()),
                                      encode_tlv(tag::file_table, table)}),
    });
    memory.resize(spec::sis::memory_size, 0xFF);
    for (const auto& [id, file] : image.files) {
        put_at(memory, address_of(image, id).number(memory.size()), file.content);
    }
    put_at(memory, error_counter_address, concat({Bytes{0xFF}, settings["memory"]["code"].hex()}));
    return memory;
}

}  // namespace cardrig::emulator::sis
