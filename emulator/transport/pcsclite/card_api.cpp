// The PC/SC functions that take a card handle. Parameters have the names of winscard.h.

#include <winscard.h>

#include "emulator/transport/pcsclite/buffers.h"
#include "emulator/transport/pcsclite/registry.h"

extern "C" {
const SCARD_IO_REQUEST g_rgSCardT0Pci{SCARD_PROTOCOL_T0, sizeof(SCARD_IO_REQUEST)};
const SCARD_IO_REQUEST g_rgSCardT1Pci{SCARD_PROTOCOL_T1, sizeof(SCARD_IO_REQUEST)};
const SCARD_IO_REQUEST g_rgSCardRawPci{SCARD_PROTOCOL_RAW, sizeof(SCARD_IO_REQUEST)};
}

namespace cardrig::emulator::pcsclite {
namespace {

using direct::Operation;

struct CardCall {
    SCARDHANDLE handle;
    Operation operation;
    std::array<DWORD, 3> values{};
    std::span<const std::uint8_t> payload;
};

/// The error of the call, or else what `on_success` makes of its answer.
template <typename OnSuccess>
LONG call_card(const CardCall& call, OnSuccess on_success) {
    const auto card = Registry::instance().card(call.handle);
    if (!card) {
        return SCARD_E_INVALID_HANDLE;
    }
    if (call.payload.size() > direct::max_payload_size) {
        return SCARD_E_INSUFFICIENT_BUFFER;
    }
    const Connection::Answer answer = card->call(call.operation, call.values, call.payload);
    return answer.result == SCARD_S_SUCCESS ? on_success(answer) : answer.result;
}

LONG call_card(const CardCall& call) {
    return call_card(call, [](const Connection::Answer&) { return SCARD_S_SUCCESS; });
}

void set_if_given(DWORD* target, DWORD value) {
    if (target != nullptr) {
        *target = value;
    }
}

}  // namespace

extern "C" {

LONG SCardReconnect(SCARDHANDLE hCard, DWORD dwShareMode, DWORD dwPreferredProtocols, DWORD dwInitialization,
                    LPDWORD pdwActiveProtocol) {
    if (pdwActiveProtocol == nullptr) {
        return SCARD_E_INVALID_PARAMETER;
    }
    return call_card({hCard, Operation::reconnect, {dwShareMode, dwPreferredProtocols, dwInitialization}},
                     [&](const Connection::Answer& answer) {
                         *pdwActiveProtocol = answer.values[0];
                         return SCARD_S_SUCCESS;
                     });
}

LONG SCardDisconnect(SCARDHANDLE hCard, DWORD dwDisposition) {
    const LONG result = call_card({hCard, Operation::disconnect, {dwDisposition}});
    if (result == SCARD_S_SUCCESS) {
        Registry::instance().remove_card(hCard);
    }
    return result;
}

LONG SCardBeginTransaction(SCARDHANDLE hCard) {
    return call_card({hCard, Operation::begin_transaction});
}

LONG SCardEndTransaction(SCARDHANDLE hCard, DWORD dwDisposition) {
    return call_card({hCard, Operation::end_transaction, {dwDisposition}});
}

LONG SCardStatus(SCARDHANDLE hCard, LPSTR mszReaderName, LPDWORD pcchReaderLen, LPDWORD pdwState, LPDWORD pdwProtocol,
                 LPBYTE pbAtr, LPDWORD pcbAtrLen) {
    set_if_given(pdwState, 0);
    set_if_given(pdwProtocol, 0);
    bool answered = false;
    const LONG result = call_card({hCard, Operation::status}, [&](const Connection::Answer& answer) {
        answered = true;
        set_if_given(pdwState, answer.values[0]);
        set_if_given(pdwProtocol, answer.values[1]);
        const direct::ReaderState reader = direct::decode_states(answer.payload).at(0);
        const std::string_view name{reader.name.data(), std::strlen(reader.name.data()) + 1};
        const LONG name_result = hand_over(bytes_of(name), mszReaderName, pcchReaderLen);
        const LONG atr_result = hand_over({reader.atr.data(), reader.atr_size}, pbAtr, pcbAtrLen);
        return name_result == SCARD_S_SUCCESS ? atr_result : name_result;
    });
    if (!answered) {
        set_if_given(pcchReaderLen, 0);
        set_if_given(pcbAtrLen, 0);
    }
    return result;
}

LONG SCardTransmit(SCARDHANDLE hCard, const SCARD_IO_REQUEST* pioSendPci, LPCBYTE pbSendBuffer, DWORD cbSendLength,
                   SCARD_IO_REQUEST* pioRecvPci, LPBYTE pbRecvBuffer, LPDWORD pcbRecvLength) {
    if (pioSendPci == nullptr || pbSendBuffer == nullptr || pbRecvBuffer == nullptr || pcbRecvLength == nullptr) {
        return SCARD_E_INVALID_PARAMETER;
    }
    // pcsc-lite does not allocate here: to it, SCARD_AUTOALLOCATE is just a large size.
    const DWORD room = std::min<DWORD>(std::exchange(*pcbRecvLength, 0), direct::max_payload_size);
    return call_card({hCard, Operation::transmit, {pioSendPci->dwProtocol}, {pbSendBuffer, cbSendLength}},
                     [&](const Connection::Answer& answer) {
                         if (pioRecvPci != nullptr) {
                             *pioRecvPci = {answer.values[0], sizeof(SCARD_IO_REQUEST)};
                         }
                         *pcbRecvLength = room;
                         return hand_over(answer.payload, pbRecvBuffer, pcbRecvLength);
                     });
}

LONG SCardControl(SCARDHANDLE hCard, DWORD dwControlCode, LPCVOID pbSendBuffer, DWORD cbSendLength,
                  LPVOID /*pbRecvBuffer*/, DWORD /*cbRecvLength*/, LPDWORD lpBytesReturned) {
    // The one control code that these readers know has an empty answer.
    set_if_given(lpBytesReturned, 0);
    const auto* input = static_cast<const std::uint8_t*>(pbSendBuffer);
    return call_card({hCard, Operation::control, {dwControlCode}, {input, input == nullptr ? 0 : cbSendLength}});
}

LONG SCardGetAttrib(SCARDHANDLE hCard, DWORD dwAttrId, LPBYTE pbAttr, LPDWORD pcbAttrLen) {
    if (pcbAttrLen == nullptr) {
        return SCARD_E_INVALID_PARAMETER;
    }
    return call_card({hCard, Operation::get_attribute, {dwAttrId}},
                     [&](const Connection::Answer& answer) { return hand_over(answer.payload, pbAttr, pcbAttrLen); });
}

LONG SCardSetAttrib(SCARDHANDLE hCard, DWORD dwAttrId, LPCBYTE pbAttr, DWORD cbAttrLen) {
    if (pbAttr == nullptr || cbAttrLen == 0) {
        return SCARD_E_INVALID_PARAMETER;
    }
    if (cbAttrLen > MAX_BUFFER_SIZE) {
        return SCARD_E_INSUFFICIENT_BUFFER;
    }
    return call_card({hCard, Operation::set_attribute, {dwAttrId}, {pbAttr, cbAttrLen}});
}

}  // extern "C"
}  // namespace cardrig::emulator::pcsclite
