#include "common/apdu.h"

namespace cardrig {

Result<CommandApdu> CommandApdu::parse(ByteView bytes) {
    constexpr std::size_t header_size = 4;
    if (bytes.size() < header_size) {
        return bad_input("apdu.malformed", "a command has at least {} bytes, not {}", header_size, bytes.size());
    }
    CommandApdu command{bytes[0], bytes[1], bytes[2], bytes[3]};
    ByteView body = bytes.subspan(header_size);
    if (body.size() > 1) {
        const std::size_t lc = body.front();
        if (lc == 0 || body.size() < 1 + lc || body.size() > 2 + lc) {
            return bad_input("apdu.malformed", "Lc is {}, but {} bytes follow it", lc, body.size() - 1);
        }
        command.data = to_bytes(body.subspan(1, lc));
        body = body.subspan(1 + lc);
    }
    if (!body.empty()) {
        command.le = body.front();
    }
    return command;
}

Bytes CommandApdu::encode() const {
    Bytes bytes{cla, ins, p1, p2};
    if (!data.empty()) {
        bytes.push_back(low_byte(data.size()));
        append(bytes, data);
    }
    if (le) {
        bytes.push_back(*le);
    }
    return bytes;
}

Result<ResponseApdu> ResponseApdu::parse(ByteView bytes) {
    if (bytes.size() < 2) {
        return communication_failure("wire.short-answer", "the card answered {} bytes, too few for a status word",
                                     bytes.size());
    }
    const ByteView trailer = bytes.last(2);
    return ResponseApdu{to_bytes(bytes.first(bytes.size() - 2)), StatusWord{trailer[0], trailer[1]}};
}

Bytes ResponseApdu::encode() const {
    Bytes bytes;
    bytes.reserve(data.size() + 2);
    append(bytes, data);
    bytes.push_back(status.sw1());
    bytes.push_back(status.sw2());
    return bytes;
}

}  // namespace cardrig
