#include "emulator/profile/sis/keys.h"

#include "common/national_number.h"
#include "common/sis/layout.h"
#include "emulator/profile/content.h"
#include "emulator/profile/keys.h"

namespace cardrig::emulator::sis {
namespace {

using yaml::Key;
using yaml::Shape;

Shape holder_shape() {
    const Shape text = value_or_content(Shape::text());
    const Shape number = Shape::text([](const std::string& written) -> Status {
        TRY(national_number::parse(written));
        return {};
    });
    return Shape::record({
        {"surname", text, "Up to 48 characters of code page 850"},
        {"first_name", text, "Up to 24 characters"},
        {"initial", text, "The first letter of the second name"},
        {"sex", value_or_content(Shape::one_of({"M", "F"})), "Stored as 1 or 2", yaml::required},
        {"birth_date", value_or_content(Shape::date()), "Date of birth", yaml::required},
        {"national_number", value_or_content(number), "Derived from the date of birth and the sex by default"},
    });
}

Shape document_shape() {
    const Shape date = value_or_content(Shape::date());
    return Shape::record({
        {"card_name", value_or_content(Shape::text()), "Six characters"},
        {"card_number", Shape::number(0, UINT32_MAX), "The card's own number"},
        {"chip_number", Shape::hex(spec::sis::serial_number_size, spec::sis::serial_number_size),
         "The manufacturer's data", yaml::required},
        {"issue_date", date, "Date of issue", yaml::required},
        {"valid_from", date, "The first day of validity", yaml::required},
        {"valid_until", date, "The last day of validity", yaml::required},
    });
}

Shape memory_shape() {
    const Shape address = Shape::number(0, spec::sis::memory_size);
    constexpr std::size_t id_size = spec::sis::application_id.size();
    return Shape::record({
        {"application", Shape::hex(id_size, id_size), "The AID in the directory", yaml::required},
        {"addresses", Shape::dictionary(file_id_shape(), address), "Where each file starts"},
        {"unlisted", Shape::list(file_id_shape()), "Files that the file table leaves out"},
        {"locked_below", address, "Bytes below this address cannot be written"},
        {"code", Shape::hex(2, 2), "The code that allows writing", yaml::required},
    });
}

}  // namespace

std::vector<Key> profile_keys() {
    return {
        {"holder", holder_shape(), "The person", yaml::required},
        {"document", document_shape(), "The card itself", yaml::required},
        {"memory", memory_shape(), "How the files lie in the chip", yaml::required},
        {"dialect", Shape::one_of({"ccid", "acr38"}), "The generation of ACS reader that serves the card"},
    };
}

}  // namespace cardrig::emulator::sis
