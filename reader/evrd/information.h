#pragma once

#include "common/tlv.h"
#include "reader/datum.h"

namespace cardrig::reader::evrd {

/// Decodes the IndividualVehicleInformation elements of one Registration_C (DA12 App 1.8.2). The limits hold for all
/// of them together.
class InformationDecoder {
public:
    static constexpr std::size_t max_expanded_size = std::size_t{2} << 20U;
    static constexpr std::size_t max_elements = 50000;
    static constexpr std::size_t max_depth = max_tlv_depth;

    /// DA12 gives the TLV form no character set, so a value that is not UTF-8 is read in `charset`, the card's.
    explicit InformationDecoder(std::string charset) : charset_(std::move(charset)) {}

    /// Whether `tag` is one of the three forms.
    static bool takes(Tag tag);

    /// The same tree for every form, keyed by element name. A name that repeats, and each group of a `...Table`,
    /// is a list. Fails with `information.` and then `malformed`, `unknown-compression`, `bad-gzip`, `doctype`,
    /// `too-large` or `too-deep`.
    Result<Datum> decode(Tag tag, ByteView value);

private:
    std::string charset_;
    std::size_t bytes_left_ = max_expanded_size;
    std::size_t elements_left_ = max_elements;
};

}  // namespace cardrig::reader::evrd
