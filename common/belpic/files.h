#pragma once

#include <array>
#include <string_view>

#include "common/apdu.h"

/// Names and numbers of the Belgian eID (Card Content 4.3 and 4.4).
namespace cardrig::spec::belpic {

constexpr std::array<Byte, 15> applet_id{0xA0, 0x00, 0x00, 0x00, 0x30, 0x29, 0x05, 0x70,
                                         0x00, 0xAD, 0x13, 0x10, 0x01, 0x01, 0xFF};

/// The applet's own instructions, all of class 80.
namespace proprietary {
constexpr Byte cla = 0x80;
constexpr Byte get_key = 0xE2;
constexpr Byte get_card_data = 0xE4;
constexpr Byte log_off = 0xE6;
constexpr Byte put_key = 0xF2;
constexpr Byte erase_key = 0xF4;
constexpr Byte activate_key = 0xF6;
constexpr Byte deactivate_key = 0xF8;
}  // namespace proprietary

namespace key {
constexpr Byte basic = 0x81;
constexpr Byte authentication = 0x82;
constexpr Byte non_repudiation = 0x83;
constexpr Byte role = 0x87;
}  // namespace key

constexpr FileId master_file = 0x3F00;
constexpr FileId df_belpic = 0xDF00;
constexpr FileId df_id = 0xDF01;

struct File {
    FileId folder;
    FileId id;
    std::string_view name;
};

namespace file {
constexpr File dir{master_file, 0x2F00, "EF(DIR)"};
constexpr File odf{df_belpic, 0x5031, "EF(ODF)"};
constexpr File token_info{df_belpic, 0x5032, "EF(TokenInfo)"};
constexpr File aodf{df_belpic, 0x5034, "EF(AODF)"};
constexpr File prkdf{df_belpic, 0x5035, "EF(PrKDF)"};
constexpr File cdf{df_belpic, 0x5037, "EF(CDF)"};
constexpr File authentication_certificate{df_belpic, 0x5038, "authentication certificate"};
constexpr File signature_certificate{df_belpic, 0x5039, "signature certificate"};
constexpr File ca_certificate{df_belpic, 0x503A, "CA certificate"};
constexpr File root_certificate{df_belpic, 0x503B, "root certificate"};
constexpr File rrn_certificate{df_belpic, 0x503C, "RRN certificate"};
constexpr File identity{df_id, 0x4031, "identity"};
constexpr File identity_signature{df_id, 0x4032, "identity signature"};
constexpr File address{df_id, 0x4033, "address"};
constexpr File address_signature{df_id, 0x4034, "address signature"};
constexpr File photo{df_id, 0x4035, "photo"};
constexpr File role_key_id{df_id, 0x4038, "role key identifier"};
constexpr File preferences{df_id, 0x4039, "preferences"};
constexpr File basic_public_key{df_id, 0x4040, "basic public key"};
}  // namespace file

inline constexpr std::array all_files{file::dir,
                                      file::odf,
                                      file::token_info,
                                      file::aodf,
                                      file::prkdf,
                                      file::cdf,
                                      file::authentication_certificate,
                                      file::signature_certificate,
                                      file::ca_certificate,
                                      file::root_certificate,
                                      file::rrn_certificate,
                                      file::identity,
                                      file::identity_signature,
                                      file::address,
                                      file::address_signature,
                                      file::photo,
                                      file::role_key_id,
                                      file::preferences,
                                      file::basic_public_key};

}  // namespace cardrig::spec::belpic
