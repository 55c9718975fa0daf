// The PC/SC functions that take a context. Parameters have the names of winscard.h.

#include <cstdlib>
#include <string>

#include <winscard.h>

#include "emulator/transport/pcsclite/buffers.h"
#include "emulator/transport/pcsclite/registry.h"

// A function with C linkage is the same function in every namespace.
namespace cardrig::emulator::pcsclite {
extern "C" {

LONG SCardEstablishContext(DWORD dwScope, LPCVOID /*pvReserved1*/, LPCVOID /*pvReserved2*/, LPSCARDCONTEXT phContext) {
    if (phContext == nullptr) {
        return SCARD_E_INVALID_PARAMETER;
    }
    *phContext = 0;
    std::shared_ptr<Connection> connection = Connection::open();
    if (!connection) {
        return SCARD_E_NO_SERVICE;
    }
    if (dwScope > SCARD_SCOPE_GLOBAL) {
        return SCARD_E_INVALID_VALUE;
    }
    const LONG result = connection->call(direct::Operation::list).result;
    if (result == SCARD_S_SUCCESS) {
        *phContext = Registry::instance().add_context(std::move(connection));
    }
    return result;
}

LONG SCardReleaseContext(SCARDCONTEXT hContext) {
    const auto connections = Registry::instance().remove_context(hContext);
    for (const auto& connection : connections) {
        connection->hang_up();
    }
    return connections.empty() ? SCARD_E_INVALID_HANDLE : SCARD_S_SUCCESS;
}

LONG SCardIsValidContext(SCARDCONTEXT hContext) {
    return Registry::instance().context(hContext) ? SCARD_S_SUCCESS : SCARD_E_INVALID_HANDLE;
}

LONG SCardCancel(SCARDCONTEXT hContext) {
    const auto context = Registry::instance().context(hContext);
    return context ? context->cancel() : SCARD_E_INVALID_HANDLE;
}

LONG SCardFreeMemory(SCARDCONTEXT hContext, LPCVOID pvMem) {
    if (!Registry::instance().context(hContext)) {
        return SCARD_E_INVALID_HANDLE;
    }
    std::free(const_cast<void*>(pvMem));
    return SCARD_S_SUCCESS;
}

LONG SCardListReaderGroups(SCARDCONTEXT hContext, LPSTR mszGroups, LPDWORD pcchGroups) {
    if (!Registry::instance().context(hContext)) {
        return SCARD_E_INVALID_HANDLE;
    }
    if (pcchGroups == nullptr) {
        return SCARD_E_INVALID_PARAMETER;
    }
    return hand_over(bytes_of(std::string{"SCard$DefaultReaders"} + '\0' + '\0'), mszGroups, pcchGroups);
}

LONG SCardListReaders(SCARDCONTEXT hContext, LPCSTR /*mszGroups*/, LPSTR mszReaders, LPDWORD pcchReaders) {
    if (pcchReaders == nullptr) {
        return SCARD_E_INVALID_PARAMETER;
    }
    const auto context = Registry::instance().context(hContext);
    if (!context) {
        return SCARD_E_INVALID_HANDLE;
    }
    const Connection::Answer answer = context->call(direct::Operation::list);
    if (answer.result != SCARD_S_SUCCESS) {
        return answer.result;
    }
    std::string names;
    for (const direct::ReaderState& reader : direct::decode_states(answer.payload)) {
        names.append(reader.name.data()).push_back('\0');
    }
    return hand_over(bytes_of(names + '\0'), mszReaders, pcchReaders);
}

LONG SCardConnect(SCARDCONTEXT hContext, LPCSTR szReader, DWORD dwShareMode, DWORD dwPreferredProtocols,
                  LPSCARDHANDLE phCard, LPDWORD pdwActiveProtocol) {
    if (phCard == nullptr || pdwActiveProtocol == nullptr) {
        return SCARD_E_INVALID_PARAMETER;
    }
    *phCard = 0;
    if (szReader == nullptr) {
        return SCARD_E_UNKNOWN_READER;
    }
    if (std::strlen(szReader) > MAX_READERNAME) {
        return SCARD_E_INVALID_VALUE;
    }
    if (!Registry::instance().context(hContext)) {
        return SCARD_E_INVALID_HANDLE;
    }
    const std::shared_ptr<Connection> card = Connection::open();
    if (!card) {
        return SCARD_E_NO_SERVICE;
    }
    const Connection::Answer answer =
        card->call(direct::Operation::connect, {dwShareMode, dwPreferredProtocols}, bytes_of(szReader));
    *pdwActiveProtocol = answer.values[0];
    if (answer.result != SCARD_S_SUCCESS) {
        return answer.result;
    }
    *phCard = Registry::instance().add_card(hContext, card);
    return *phCard == 0 ? SCARD_E_INVALID_HANDLE : SCARD_S_SUCCESS;
}

}  // extern "C"
}  // namespace cardrig::emulator::pcsclite
