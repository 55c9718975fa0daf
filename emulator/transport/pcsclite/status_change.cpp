// SCardGetStatusChange, with pcsc-lite's rules for what counts as a change.

#include <chrono>

#include <strings.h>
#include <winscard.h>

#include "emulator/transport/pcsclite/registry.h"

namespace cardrig::emulator::pcsclite {
namespace {

using Clock = std::chrono::steady_clock;

/// Stands for the arrival of a reader, which never happens in a session.
constexpr const char* plug_and_play_name = R"(\\?PnP?\Notification)";
constexpr unsigned event_count_shift = 16;

bool is_ignored(const SCARD_READERSTATE& query) {
    return (query.dwCurrentState & SCARD_STATE_IGNORE) != 0;
}

/// The flags that the caller's view cannot hold if it is up to date.
DWORD contradicted_flags(const direct::ReaderState& reader) {
    DWORD flags = SCARD_STATE_UNKNOWN | SCARD_STATE_UNAVAILABLE;
    flags |= reader.present ? SCARD_STATE_EMPTY | SCARD_STATE_MUTE : SCARD_STATE_PRESENT;
    flags |= reader.sharing != direct::Sharing::shared ? SCARD_STATE_INUSE : 0U;
    flags |= reader.sharing != direct::Sharing::exclusive ? SCARD_STATE_EXCLUSIVE : 0U;
    return flags;
}

void describe(const direct::ReaderState& reader, SCARD_READERSTATE& query) {
    DWORD state = DWORD{reader.event_count} << event_count_shift;
    state |= reader.present ? SCARD_STATE_PRESENT : SCARD_STATE_EMPTY;
    state |= reader.sharing == direct::Sharing::exclusive ? SCARD_STATE_EXCLUSIVE : 0U;
    state |= reader.sharing == direct::Sharing::shared && reader.present ? SCARD_STATE_INUSE : 0U;

    const DWORD known = query.dwCurrentState;
    const auto known_count = static_cast<std::uint16_t>(known >> event_count_shift);
    const bool missed_event = known_count != 0 && known_count != reader.event_count;
    const bool changed = known == SCARD_STATE_UNAWARE || missed_event || (known & contradicted_flags(reader)) != 0;
    query.dwEventState = state | (changed ? SCARD_STATE_CHANGED : 0U);
    query.cbAtr = reader.atr_size;
    std::copy_n(reader.atr.begin(), reader.atr_size, query.rgbAtr);
}

/// Success if something has changed, and SCARD_E_TIMEOUT if nothing has yet.
LONG compare(const std::vector<direct::ReaderState>& readers, std::span<SCARD_READERSTATE> queries) {
    LONG result = SCARD_E_TIMEOUT;
    for (SCARD_READERSTATE& query : queries) {
        const auto reader = std::ranges::find_if(readers, [&](const direct::ReaderState& state) {
            return std::strcmp(state.name.data(), query.szReader) == 0;
        });
        if (reader == readers.end() && ::strcasecmp(query.szReader, plug_and_play_name) != 0) {
            return SCARD_E_UNKNOWN_READER;
        }
        query.dwEventState = 0;
        if (reader != readers.end() && !is_ignored(query)) {
            describe(*reader, query);
        }
        if ((query.dwEventState & SCARD_STATE_CHANGED) != 0) {
            result = SCARD_S_SUCCESS;
        }
    }
    return result;
}

LONG await_change(Connection& context, DWORD timeout, std::span<SCARD_READERSTATE> queries) {
    const unsigned cancellations = context.cancellations();
    const bool forever = timeout >= INFINITE;
    const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds{forever ? 0 : timeout};
    direct::Operation operation = direct::Operation::list;
    DWORD generation = 0;
    int patience = -1;
    while (true) {
        const Connection::Answer answer = context.call(operation, {generation}, {}, patience);
        const bool answered = answer.result == SCARD_S_SUCCESS;
        const LONG result = answered ? compare(direct::decode_states(answer.payload), queries) : answer.result;
        if (answered && result != SCARD_E_TIMEOUT) {
            return result;
        }
        if (context.cancellations() != cancellations) {
            return SCARD_E_CANCELLED;
        }
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
        if (!answered || (!forever && left <= 0)) {
            return result;
        }
        operation = direct::Operation::watch;
        generation = answer.values[0];
        patience = forever ? -1 : static_cast<int>(std::min<std::int64_t>(left, INT32_MAX));
    }
}

}  // namespace

extern "C" LONG SCardGetStatusChange(SCARDCONTEXT hContext, DWORD dwTimeout, SCARD_READERSTATE* rgReaderStates,
                                     DWORD cReaders) {
    if ((rgReaderStates == nullptr && cReaders > 0) || cReaders > PCSCLITE_MAX_READERS_CONTEXTS) {
        return SCARD_E_INVALID_PARAMETER;
    }
    const std::span queries{rgReaderStates, cReaders};
    if (std::ranges::any_of(queries, [](const SCARD_READERSTATE& query) { return query.szReader == nullptr; })) {
        return SCARD_E_INVALID_VALUE;
    }
    if (std::ranges::all_of(queries, is_ignored)) {
        return SCARD_S_SUCCESS;
    }
    const auto context = Registry::instance().context(hContext);
    return context ? await_change(*context, dwTimeout, queries) : SCARD_E_INVALID_HANDLE;
}

}  // namespace cardrig::emulator::pcsclite
