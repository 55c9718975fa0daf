#include "common/belpic/fields.h"

namespace cardrig::spec::belpic {

using Kind = Field::Kind;
using Use = Field::Use;

std::span<const Field> identity_fields() {
    static constexpr auto table = std::to_array<Field>({
        {0x00, "document.structure_version", 2, Use::optional, "File structure version", Kind::binary},
        {0x01, "document.card_number", 12, Use::mandatory, "Card number"},
        {0x02, "document.chip_number", 16, Use::mandatory, "Chip number", Kind::binary},
        {0x03, "document.valid_from", 10, Use::mandatory, "Valid from", Kind::date},
        {0x04, "document.valid_until", 10, Use::mandatory, "Valid until", Kind::date},
        {0x05, "document.municipality", 80, Use::mandatory, "Issued in"},
        {0x06, "holder.national_number", 11, Use::mandatory, "National number"},
        {0x07, "holder.surname", 110, Use::mandatory, "Surname"},
        {0x08, "holder.given_names", 95, Use::may_be_empty, "Given names"},
        {0x09, "holder.third_initial", 3, Use::may_be_empty, "Initial of the third name"},
        {0x0A, "holder.nationality", 85, Use::mandatory, "Nationality"},
        {0x0B, "holder.birth_place", 80, Use::mandatory, "Place of birth"},
        {0x0C, "holder.birth_date", 12, Use::mandatory, "Date of birth", Kind::birth_date},
        {0x0D, "holder.sex", 1, Use::mandatory, "Sex"},
        {0x0E, "holder.noble_condition", 50, Use::may_be_empty, "Noble condition"},
        {0x0F, "document.type", 2, Use::mandatory, "Document type"},
        {0x10, "holder.special_status", 2, Use::may_be_empty, "Special status"},
        {0x11, "document.photo_hash", 48, Use::mandatory, "Hash of the photo", Kind::binary},
        {0x12, "document.duplicate", 2, Use::optional, "Duplicate"},
        {0x13, "residence.special_organisation", 1, Use::optional, "Special organisation"},
        {0x14, "residence.family_member", 0, Use::optional, "Member of a family", Kind::presence},
        {0x15, "residence.protection", 13, Use::optional, "Date and country of protection"},
        {0x16, "residence.work_permit", 1, Use::optional, "Access to the labour market"},
        {0x17, "residence.employer_1", 13, Use::optional, "First employer's number"},
        {0x18, "residence.employer_2", 13, Use::optional, "Second employer's number"},
        {0x19, "residence.regional_file", 18, Use::optional, "Regional file number"},
        {0x1A, "document.basic_key_hash", 48, Use::optional, "Hash of the basic key", Kind::binary},
        {0x1B, "residence.withdrawal_agreement", 1, Use::optional, "Article 18(1) of the Withdrawal Agreement"},
        {0x1C, "residence.permanent", 1, Use::optional, "Permanent residence"},
        {0x1D, "residence.purpose", 1, Use::optional, "Purpose of stay"},
        {0x1E, "residence.mobility_programme", 1, Use::optional, "Mobility programme"},
        {0x1F, "residence.registration_date", 10, Use::optional, "Date of registration", Kind::date},
    });
    return table;
}

std::span<const Field> address_fields() {
    static constexpr auto table = std::to_array<Field>({
        {0x00, "address.structure_version", 2, Use::optional, "File structure version", Kind::binary},
        {0x01, "address.street", 60, Use::mandatory, "Street and number"},
        {0x02, "address.postal_code", 6, Use::mandatory, "Postal code"},
        {0x03, "address.municipality", 47, Use::mandatory, "Municipality"},
    });
    return table;
}

}  // namespace cardrig::spec::belpic
