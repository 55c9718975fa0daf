#pragma once

#include <optional>
#include <span>

#include "common/apdu.h"

namespace cardrig::conformance {

struct JudgedField {
    std::string key;
    bool is_date = false;
};

/// What judging a reader needs to know of one card family.
struct ReaderFamily {
    std::string_view name;
    /// The plain valid card. A reader that fails it gets no credit for refusing any other.
    std::string_view plain_case;
    /// A reader that reports success has read this file.
    FileId main_file;
    std::vector<JudgedField> fields;
    /// The challenge, if this is an INTERNAL AUTHENTICATE.
    std::optional<Bytes> (*challenge_of)(const CommandApdu& command);
    /// What is wrong with a command to the card's application; empty if nothing is, or if it is none of its commands.
    std::string (*flaw_of)(const CommandApdu& command);

    /// Null if the family has no such field.
    [[nodiscard]] const JudgedField* field(std::string_view key) const;
};

std::span<const ReaderFamily> reader_families();
std::vector<std::string> reader_family_names();
/// `name` is one of `reader_family_names`.
const ReaderFamily& reader_family(std::string_view name);

/// Accepts a field of any family. Fails with `yaml.unknown-key`, naming the nearest.
Status check_field_key(const std::string& key);

}  // namespace cardrig::conformance
