#include "common/text/unicode.h"

#include <cstdlib>
#include <memory>

#include <iconv.h>
#include <utf8proc.h>

namespace cardrig {
namespace {

struct CodePoint {
    utf8proc_int32_t value = -1;  ///< Negative for a byte that starts no character.
    std::size_t size = 1;
};

const utf8proc_uint8_t* code_units(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

CodePoint first_code_point(std::string_view text) {
    CodePoint point;
    const auto size = utf8proc_iterate(code_units(text), static_cast<utf8proc_ssize_t>(text.size()), &point.value);
    return size > 0 ? CodePoint{point.value, static_cast<std::size_t>(size)} : CodePoint{};
}

bool is_invisible(utf8proc_int32_t value) {
    const utf8proc_category_t category = utf8proc_category(value);
    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_ZL ||
           category == UTF8PROC_CATEGORY_ZP || value == 0xFFFE || value == 0xFFFF;
}

std::string escape_invisible(std::string_view text, std::string_view kept) {
    std::string shown;
    while (!text.empty()) {
        const CodePoint point = first_code_point(text);
        if (point.value >= 0 && (!is_invisible(point.value) || kept.find(text.front()) != std::string_view::npos)) {
            shown += text.substr(0, point.size);
        } else if (point.size == 1) {
            shown += fmt::format("\\x{:02X}", static_cast<Byte>(text.front()));
        } else {
            shown += fmt::format("\\u{:04X}", point.value);
        }
        text.remove_prefix(point.size);
    }
    return shown;
}

/// As much as converts, and how many bytes of the input that took.
struct Conversion {
    std::string output;
    std::size_t consumed = 0;
};

Result<Conversion> convert(std::string input, const std::string& from, const std::string& to) {
    iconv_t opened = ::iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) {
        return bad_input("text.charset", "this system cannot convert {} to {}", from, to);
    }
    const std::unique_ptr<void, int (*)(iconv_t)> converter{opened, ::iconv_close};
    std::string output(4 * input.size() + 4, '\0');
    char* source = input.data();
    char* target = output.data();
    std::size_t source_left = input.size();
    std::size_t target_left = output.size();
    ::iconv(converter.get(), &source, &source_left, &target, &target_left);
    output.resize(output.size() - target_left);
    return Conversion{std::move(output), input.size() - source_left};
}

}  // namespace

std::size_t valid_utf8_size(std::string_view text) {
    std::size_t size = 0;
    while (size < text.size()) {
        const CodePoint point = first_code_point(text.substr(size));
        if (point.value < 0) {
            break;
        }
        size += point.size;
    }
    return size;
}

bool is_utf8(std::string_view text) {
    return valid_utf8_size(text) == text.size();
}

std::string composed(std::string_view text) {
    utf8proc_uint8_t* mapped = nullptr;
    const auto size = utf8proc_map(code_units(text), static_cast<utf8proc_ssize_t>(text.size()), &mapped,
                                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    const std::unique_ptr<void, void (*)(void*)> owner{mapped, std::free};
    return size < 0 ? std::string{text} : to_text({mapped, static_cast<std::size_t>(size)});
}

std::string printable(std::string_view text) {
    return escape_invisible(text, "");
}

std::string printable_lines(std::string_view text) {
    return escape_invisible(text, "\n\t");
}

Result<std::string> decode_text(ByteView bytes, const std::string& charset) {
    Conversion conversion = TRY(convert(to_text(bytes), charset, "UTF-8"));
    if (conversion.consumed < bytes.size()) {
        return bad_data("text.charset", "byte {:02X} at offset {} is not {}", bytes[conversion.consumed],
                        conversion.consumed, charset);
    }
    return std::move(conversion.output);
}

Result<Bytes> encode_text(std::string_view text, const std::string& charset) {
    const Conversion conversion = TRY(convert(std::string{text}, "UTF-8", charset));
    if (const std::string_view rest = text.substr(conversion.consumed); !rest.empty()) {
        return bad_input("text.charset", "'{}' does not exist in {}", rest.substr(0, first_code_point(rest).size),
                         charset);
    }
    return to_bytes(conversion.output);
}

}  // namespace cardrig
