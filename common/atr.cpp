#include "common/atr.h"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>

#include "common/cursor.h"

namespace cardrig {
namespace {

constexpr unsigned ta_follows = 0x10;
constexpr unsigned td_follows = 0x80;

Failure malformed_atr(std::string_view cause) {
    return bad_data("atr.malformed", "the ATR {}", cause);
}

/// Reads the groups TA TB TC TD that T0 announces, and says whether a check byte is due.
Result<bool> read_interface_bytes(Cursor& cursor, unsigned indicator, Atr& atr) {
    bool has_check_byte = false;
    for (unsigned level = 1;; ++level) {
        const auto group = cursor.take(static_cast<std::size_t>(std::popcount(indicator & 0xF0U)));
        if (!group) {
            return malformed_atr("ends inside its interface bytes");
        }
        if (level > 2 && (indicator & 0x0FU) == 1 && (indicator & ta_follows) != 0 && !atr.ifsc) {
            atr.ifsc = group->front();
        }
        if ((indicator & td_follows) == 0) {
            if (level == 1) {
                atr.protocols.push_back(Protocol::t0);
            }
            return has_check_byte;
        }
        indicator = group->back();
        const unsigned type = indicator & 0x0FU;
        has_check_byte = has_check_byte || type != 0;
        if (const Protocol protocol = type == 0 ? Protocol::t0 : Protocol::t1; type <= 1 && !atr.offers(protocol)) {
            atr.protocols.push_back(protocol);
        }
    }
}

}  // namespace

Result<Atr> Atr::parse(ByteView bytes) {
    if (bytes.size() < 2 || bytes.size() > max_size) {
        return malformed_atr("must have 2 to 33 bytes");
    }
    if (bytes[0] != 0x3B && bytes[0] != 0x3F) {
        return malformed_atr("must start with 3B or 3F");
    }
    Atr atr{.direct_convention = bytes[0] == 0x3B};
    Cursor cursor{bytes.subspan(2)};
    const bool has_check_byte = TRY(read_interface_bytes(cursor, bytes[1], atr));
    const auto historical = cursor.take(bytes[1] & 0x0FU);
    if (!historical || cursor.rest().size() != (has_check_byte ? 1U : 0U)) {
        return malformed_atr("is not as long as it announces");
    }
    if (has_check_byte && std::accumulate(bytes.begin() + 1, bytes.end(), 0U, std::bit_xor{}) != 0) {
        return bad_data("atr.check-byte", "the check byte of the ATR is wrong");
    }
    atr.historical_bytes = to_bytes(*historical);
    return atr;
}

bool Atr::offers(Protocol protocol) const {
    return std::ranges::find(protocols, protocol) != protocols.end();
}

}  // namespace cardrig
