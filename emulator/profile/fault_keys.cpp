#include "emulator/profile/fault_keys.h"

#include "common/text/strings.h"
#include "emulator/profile/content.h"
#include "emulator/profile/keys.h"

namespace cardrig::emulator {
namespace {

using yaml::Key;
using yaml::Shape;

Shape signed_count_shape() {
    return Shape::text([](const std::string& text) -> Status {
        constexpr auto limit = static_cast<std::int64_t>(max_file_size);
        const auto value = parse_integer(text);
        if (!value || *value < -limit || *value > limit) {
            return bad_input("yaml.wrong-value", "expected a whole number from {} to {}, found '{}'", -limit, limit,
                             text);
        }
        return {};
    });
}

std::vector<Key> on_a_file(std::vector<Key> keys) {
    keys.push_back({"file", file_id_shape(), "The file to change", yaml::required});
    keys.push_back({"when", Shape::one_of({"after-signing", "before-signing"}), "After signing by default"});
    return keys;
}

Shape wire_shape() {
    return Shape::record({
        {"command", Shape::hex(), "Only commands that start with these bytes"},
        {"file", file_id_shape(), "Only while this file is the one last named in a SELECT"},
        {"nth", Shape::number(1, UINT32_MAX), "Which matching command is hit; the first by default"},
        {"onwards", Shape::flag(), "Also hit every later match"},
        {"delay_ms", Shape::number(0, 600'000), "Wait this long first"},
        {"answer", Shape::hex(0, 4096), "Answer these bytes, without running the command"},
        {"resize", signed_count_shape(), "Add this many bytes to the answer's data, or drop them if negative"},
        {"event", Shape::one_of({"reset", "removal", "silence"}), "Do this instead of answering"},
    });
}

}  // namespace

Shape fault_shape() {
    const Key offset{"offset", signed_count_shape(), "From the start, or from the end if negative", yaml::required};
    const Shape files = Shape::list(file_id_shape());
    return Shape::choice({
        {"flip_byte", Shape::record(on_a_file({offset, {"mask", Shape::hex(1, 1), "The bits; 01 by default"}})),
         "Invert bits of one byte"},
        {"overwrite", content_shape(on_a_file({offset})), "Write bytes over part of a file"},
        {"truncate", Shape::record(on_a_file({offset})), "Cut a file off"},
        {"append", content_shape(on_a_file({})), "Add bytes to a file"},
        {"replace", content_shape(on_a_file({})), "Replace a file's content"},
        {"remove_file", file_id_shape(), "Remove a file after signing"},
        {"swap_files", files, "Exchange the contents of two files after signing"},
        {"copy_files",
         Shape::record({{"files", files, "The files to take", yaml::required},
                        {"from", Shape::any(), "How the other card's profile differs", yaml::required}}),
         "Take files from another valid card"},
        {"chip_key", Shape::text(), "The chip proves itself with this key instead of its own, or has `none`"},
        {"chip_answer",
         Shape::one_of({"fails", "replayed", "wrong-header", "wrong-trailer", "wrong-hash", "short", "zeros"}),
         "What is wrong with the answer to Internal Authenticate"},
        {"wire", wire_shape(), "Disturb the exchange"},
    });
}

}  // namespace cardrig::emulator
