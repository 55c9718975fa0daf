#include "reader/transaction.h"

#include <thread>

namespace cardrig::reader {
namespace {

constexpr Byte sw1_more_data = 0x61;
constexpr Byte sw1_wrong_le = 0x6C;

CommandApdu make_select(Byte by, ByteView target, apdu::Returns returns) {
    CommandApdu command{0x00, ins::select, by, static_cast<Byte>(returns), to_bytes(target)};
    if (returns != apdu::Returns::nothing) {
        command.le = 0;
    }
    return command;
}

}  // namespace

CommandApdu apdu::select_application(ByteView name, Returns returns) {
    return make_select(0x04, name, returns);
}

CommandApdu apdu::select_file(FileId file, Returns returns) {
    return make_select(0x02, to_big_endian(file, 2), returns);
}

CommandApdu apdu::select_path(const std::vector<FileId>& path) {
    Bytes target;
    for (const FileId file : path) {
        append(target, to_big_endian(file, 2));
    }
    return make_select(0x08, target, Returns::nothing);
}

CommandApdu apdu::read_binary(std::size_t offset) {
    return {0x00, ins::read_binary, high_byte(offset), low_byte(offset), {}, 0};
}

CommandApdu apdu::get_response(Byte count) {
    return {0x00, ins::get_response, 0x00, 0x00, {}, count};
}

CommandApdu apdu::internal_authenticate(ByteView challenge) {
    return {0x00, ins::internal_authenticate, 0x00, 0x00, to_bytes(challenge), 0};
}

Result<Transaction> Transaction::begin(CardChannel& channel) {
    TRY(channel.begin_transaction());
    return Transaction{channel};
}

Transaction::~Transaction() {
    if (channel_ != nullptr) {
        channel_->end_transaction();
    }
}

Result<ResponseApdu> Transaction::send_raw(ByteView command) {
    return ResponseApdu::parse(TRY(channel_->transmit(command)));
}

Result<ResponseApdu> Transaction::send(const CommandApdu& command) {
    CommandApdu next = command;
    Bytes data;
    for (int exchange = 0; exchange < max_exchanges; ++exchange) {
        const ResponseApdu response = TRY(send_raw(next.encode()));
        // Some readers fetch a T=0 answer themselves, so data may come even where no Le asked for it.
        const std::size_t most = next.le ? next.ne() : CommandApdu::max_ne;
        if (response.data.size() > most) {
            return communication_failure("wire.long-answer", "the card answered {} bytes where at most {} were due",
                                         response.data.size(), most);
        }
        if (response.status.sw1() == sw1_wrong_le && next.le) {
            std::this_thread::sleep_for(retry_pause_);
            next.le = response.status.sw2();
            continue;
        }
        append(data, response.data);
        if (response.status.sw1() != sw1_more_data) {
            return ResponseApdu{std::move(data), response.status};
        }
        next = apdu::get_response(response.status.sw2());
    }
    return communication_failure("wire.endless-answer", "the card still answers 61xx or 6Cxx after {} exchanges",
                                 max_exchanges);
}

}  // namespace cardrig::reader
