#pragma once

#include <array>

#include "common/apdu.h"

/// The memory of the Belgian SIS card, an SLE4428. No specification is public: the fields are those that eid-mw 3.5
/// reads, and the structure around them is that of its one sample card.
namespace cardrig::spec::sis {

constexpr std::size_t memory_size = 1024;
/// The chip's own answer to reset, which is also the start of its memory.
constexpr std::array<Byte, 4> header{0x92, 0x23, 0x10, 0x91};
/// As PC/SC shows it. Every SLE4418/28 card has it, so it does not identify SIS.
constexpr std::array<Byte, 6> atr{0x3B, 0x04, 0x92, 0x23, 0x10, 0x91};
constexpr std::array<Byte, 7> application_id{0xA0, 0x00, 0x00, 0x00, 0x33, 0x01, 0x00};
/// The part of the AID that identifies a SIS card.
constexpr std::size_t provider_id_size = 5;
constexpr const char* character_set = "CP850";

namespace tag {
constexpr Byte manufacturer = 0x46;
constexpr Byte application = 0x61;
constexpr Byte application_id = 0x4F;
constexpr Byte file_table = 0x53;
}  // namespace tag

constexpr std::size_t serial_number_size = 11;
/// An entry of the file table is an identifier, an offset and a size, of two bytes each.
constexpr std::size_t file_entry_size = 6;
constexpr std::size_t file_table_size = 5 * file_entry_size;

struct Region {
    std::size_t offset;
    std::size_t size;

    [[nodiscard]] constexpr std::size_t end() const { return offset + size; }
};

/// Starts with its identifier. Its bytes XOR to zero.
struct File {
    FileId id;
    Region region;  ///< On the sample card.
};

namespace file {
constexpr File issuer{0x0011, {60, 44}};
constexpr File identity{0x0012, {104, 100}};
constexpr File sickness_fund{0x0010, {204, 92}};
constexpr File unlisted{0x0043, {296, 108}};  ///< Absent from the file table.
}  // namespace file

/// Offsets count from the start of the file. Dates are YYYYMMDD in BCD; text is padded with spaces.
namespace issuer {
constexpr Region national_number{3, 6};
constexpr Region issue_date{9, 4};
constexpr Region card_name{13, 6};
constexpr Region card_number{20, 4};  ///< Binary.
constexpr Region valid_from{24, 4};
constexpr Region valid_until{28, 4};
}  // namespace issuer

namespace identity {
constexpr Region national_number{3, 6};  ///< A zero and 11 digits, in BCD.
constexpr Region issue_date{9, 4};
constexpr Region surname{13, 48};
constexpr Region first_name{61, 24};
constexpr Region initial{85, 1};
constexpr Region sex{86, 1};  ///< `1` for male, `2` for female.
constexpr Region birth_date{87, 4};
}  // namespace identity

/// The commands with which an ACS reader serves the chip. P1-P2 is an address.
namespace pseudo {
constexpr Byte cla = 0xFF;
constexpr Byte present_code = 0x20;
constexpr Byte select_card_type = 0xA4;
constexpr Byte read_b0 = 0xB0;  ///< Data; an old ACR38 adds the protection bits.
constexpr Byte read_error_counter = 0xB1;
constexpr Byte read_b2 = 0xB2;  ///< Data on an old ACR38, and the protection bits on a CCID reader.
constexpr Byte write = 0xD0;
constexpr Byte sle4428_type = 0x05;
}  // namespace pseudo

}  // namespace cardrig::spec::sis
