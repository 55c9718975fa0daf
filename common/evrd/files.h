#pragma once

#include <array>
#include <string_view>

#include "common/apdu.h"
#include "common/tlv.h"

/// Names and numbers of the vehicle registration card (DA12 App 1).
namespace cardrig::spec::evrd {

constexpr std::array<Byte, 11> application_id{0xA0, 0x00, 0x00, 0x04, 0x56, 0x45, 0x56, 0x52, 0x2D, 0x30, 0x31};

namespace file {
constexpr FileId aa = 0x000D;
constexpr FileId security_infos = 0x000E;
constexpr FileId sod = 0x001D;
constexpr FileId certificate_a = 0xC001;
constexpr FileId certificate_b = 0xC011;
constexpr FileId registration_a = 0xD001;
constexpr FileId registration_b = 0xD011;
constexpr FileId registration_c = 0xD021;
constexpr FileId signature_a = 0xE001;
constexpr FileId signature_b = 0xE011;
}  // namespace file

struct FileName {
    FileId id;
    std::string_view name;
};

constexpr std::array<FileName, 10> file_names{{
    {file::aa, "EF.AA"},
    {file::security_infos, "EF.SecurityInfos"},
    {file::sod, "EF.SOd"},
    {file::certificate_a, "EF.C.IA_A.DS"},
    {file::certificate_b, "EF.C.IA_B.DS"},
    {file::registration_a, "EF.Registration_A"},
    {file::registration_b, "EF.Registration_B"},
    {file::registration_c, "EF.Registration_C"},
    {file::signature_a, "EF.Signature_A"},
    {file::signature_b, "EF.Signature_B"},
}};

namespace tag {
constexpr Tag allocation_authority = 0x78;
constexpr Tag application_id = 0x4F;
constexpr Tag mandatory_data = 0x71;
constexpr Tag optional_data = 0x72;
constexpr Tag public_key_info = 0x6F;
constexpr Tag security_infos = 0x6E;
constexpr Tag registration_c = 0xBF8700;
constexpr Tag information_xml = 0x9F8702;
constexpr Tag information_compressed = 0xBF8703;
constexpr Tag compression_id = 0x9F8704;
constexpr Tag compressed_xml = 0x9F8705;
constexpr Tag information_tlv = 0xBF8100;
}  // namespace tag

namespace oid {
constexpr const char* security_object = "2.16.528.1.1010.3.1.1";
constexpr const char* active_authentication = "2.23.136.1.1.5";
constexpr const char* ecdsa_plain_sha256 = "0.4.0.127.0.7.1.1.4.1.3";
constexpr const char* ecdsa_plain_sha384 = "0.4.0.127.0.7.1.1.4.1.4";
constexpr const char* ecdsa_plain_sha512 = "0.4.0.127.0.7.1.1.4.1.5";
}  // namespace oid

/// Indexed by the value of tag 9F37.
constexpr std::array<const char*, 3> character_sets{"ISO-8859-1", "ISO-8859-5", "ISO-8859-7"};

}  // namespace cardrig::spec::evrd
