#pragma once

#include <array>
#include <string_view>

#include "common/bytes.h"

namespace cardrig::emulator {

/// How a command ended. The profile gives each its status word.
enum class Condition {
    success,
    wrong_class,
    logical_channel,
    unknown_instruction,
    wrong_length,
    wrong_parameters,
    wrong_data,
    length_unfit,  ///< The length of the data does not suit P1.
    card_blocked,
    not_activated,
    no_application,
    file_not_found,
    file_inactive,
    no_current_ef,
    offset_too_large,  ///< P1 is above 7F.
    offset_beyond_end,
    end_of_file,  ///< The file ended before an explicit Le was met.
    end_of_data,  ///< The file ended before 256 bytes, with Le = 00.
    not_enough_space,
    not_a_record_file,
    record_not_found,
    access_denied,
    wrong_pin,  ///< The tries left go into SW2.
    pin_blocked,
    reference_not_found,
    unknown_algorithm,
    no_key_chosen,
    key_not_found,
    key_inactive,
    session_flag_set,
    counter_exhausted,
    signature_failed,
    no_challenge,
    authentication_failed,
    nothing_pending,  ///< GET RESPONSE has nothing to fetch.
};

/// Indexed by condition.
inline constexpr auto condition_names = std::to_array<std::string_view>(
    {"success",           "wrong_class",      "logical_channel", "unknown_instruction",   "wrong_length",
     "wrong_parameters",  "wrong_data",       "length_unfit",    "card_blocked",          "not_activated",
     "no_application",    "file_not_found",   "file_inactive",   "no_current_ef",         "offset_too_large",
     "offset_beyond_end", "end_of_file",      "end_of_data",     "not_enough_space",      "not_a_record_file",
     "record_not_found",  "access_denied",    "wrong_pin",       "pin_blocked",           "reference_not_found",
     "unknown_algorithm", "no_key_chosen",    "key_not_found",   "key_inactive",          "session_flag_set",
     "counter_exhausted", "signature_failed", "no_challenge",    "authentication_failed", "nothing_pending"});
static_assert(condition_names.size() == static_cast<std::size_t>(Condition::nothing_pending) + 1);

/// What a handler returns.
struct Outcome {
    Outcome(Condition ended = Condition::success) : condition(ended) {}
    Outcome(ByteView bytes, Condition ended = Condition::success) : data(to_bytes(bytes)), condition(ended) {}

    static Outcome wrong_pin(std::size_t tries_left) {
        Outcome outcome{Condition::wrong_pin};
        outcome.count = low_byte(tries_left);
        return outcome;
    }

    Bytes data;
    Condition condition;
    Byte count = 0;  ///< Added to SW2.
};

}  // namespace cardrig::emulator
