#include "emulator/profile/belpic/keys.h"

#include "common/belpic/fields.h"
#include "common/date.h"
#include "common/text/strings.h"
#include "emulator/profile/belpic/numbers.h"
#include "emulator/profile/content.h"
#include "emulator/profile/keys.h"

namespace cardrig::emulator::belpic {
namespace {

using spec::belpic::Field;
using yaml::Key;
using yaml::Shape;

Shape accepted_by(Result<std::string> (*parse)(std::string_view)) {
    return Shape::text([parse](const std::string& text) -> Status {
        TRY(parse(text));
        return {};
    });
}

Shape text_shape(const Field& field) {
    return Shape::text([&field](const std::string& text) -> Status {
        if (text.size() > field.max_size) {
            return bad_input("profile.too-long", "{} bytes are over this field's maximum of {}", text.size(),
                             field.max_size);
        }
        if (text.empty() && field.use == Field::Use::mandatory) {
            return bad_input("profile.empty-field", "this field may not be empty");
        }
        return {};
    });
}

Shape birth_date_shape() {
    return Shape::text([](const std::string& text) -> Status {
        return text.size() == 4 && all_digits(text) ? Status{} : Shape::date().definition().check(text);
    });
}

Shape field_shape(const Field& field) {
    if (field.key == "holder.national_number") {
        return accepted_by(parse_checked_national_number);
    }
    if (field.key == "document.card_number") {
        return accepted_by(parse_card_number);
    }
    if (field.key == "holder.sex") {
        return Shape::one_of({"M", "F", "V", "W"});
    }
    switch (field.kind) {
        case Field::Kind::date:
            return Shape::date();
        case Field::Kind::birth_date:
            return birth_date_shape();
        case Field::Kind::binary:
            return Shape::hex(field.key == "document.chip_number" ? field.max_size : 0, field.max_size);
        case Field::Kind::presence:
            return Shape::flag();
        case Field::Kind::text:
            break;
    }
    return text_shape(field);
}

Shape pin_shape() {
    const Shape digits = Shape::text([](const std::string& text) -> Status {
        if (!all_digits(text) || text.size() < 4 || text.size() > 12) {
            return bad_input("yaml.wrong-value", "expected 4 to 12 digits");
        }
        return {};
    });
    return Shape::record({
        {"value", digits, "The digits", yaml::required},
        {"tries", Shape::number(1, 15), "How many wrong tries block it", yaml::required},
        {"tries_left", Shape::number(0, 15), "All by default"},
    });
}

Shape applet_shape() {
    return Shape::record({
        {"version", Shape::one_of({"1.1", "1.7", "1.8"}), "Whose rules the card follows", yaml::required},
        {"serial_prefix", Shape::hex(0, 16), "How a derived chip number starts"},
        {"card_data", Shape::hex(12, 12), "GET CARD DATA after the chip number", yaml::required},
        {"token_info_version", Shape::hex(4, 4), "The version bytes of EF(TokenInfo)"},
    });
}

}  // namespace

std::vector<Key> profile_keys() {
    std::vector<Key> dotted;
    for (const auto fields : {spec::belpic::identity_fields(), spec::belpic::address_fields()}) {
        for (const Field& field : fields) {
            dotted.push_back({std::string{field.key}, value_or_content(field_shape(field)), std::string{field.label}});
        }
    }
    const Shape tags = Shape::dictionary(Shape::hex(1, 1), value_or_content(Shape::text()));
    std::vector<Key> keys = in_sections(dotted);
    keys.insert(
        keys.end(),
        {
            {"applet", applet_shape(), "The applet and the chip", yaml::required},
            {"language", Shape::one_of({"nl", "fr", "de"}), "Picks the month names of the birth date"},
            {"photo", value_or_content(Shape::text()), "The path of a JPEG file"},
            {"photo_hash", hash_shape(), "The hash of the photo in the identity file"},
            {"extra_tags", Shape::record({{"identity", tags}, {"address", tags}}), "After the known tags"},
            {"pin", pin_shape(), "The holder's PIN"},
            {"puk", pin_shape(), "PUK2 and PUK1, which unblock the PIN"},
            {"reset_pin", pin_shape(), "Lets an administrator set a new PIN"},
            {"activation_pin", pin_shape(), "Activates the card"},
            {"keys", Shape::record({{"chip", Shape::text(), "The basic key, 81"},
                                    {"authentication", Shape::text(), "Key 82"},
                                    {"signature", Shape::text(), "The non-repudiation key, 83"},
                                    {"role", Shape::text(), "Key 87, which role certificates are checked against"}})},
            {"signatures", Shape::record({{"certificate", Shape::text(), "Signs identity and address"}})},
        });
    return keys;
}

}  // namespace cardrig::emulator::belpic
