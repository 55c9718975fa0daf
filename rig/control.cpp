#include "rig/control.h"

#include <cstdlib>

#include <sys/stat.h>

#include "common/text/strings.h"
#include "emulator/transport/direct/protocol.h"
#include "emulator/transport/packet_socket.h"

namespace cardrig::rig {
namespace {

using emulator::PacketServer;

constexpr const char* control_socket_name = "control";

ControlMessage message_of(const Status& status) {
    if (status) {
        return {{"done", ""}};
    }
    const Error& error = status.error();
    std::string text = error.message.substr(0, PacketServer::max_packet_size / 2);
    std::ranges::replace(text, '\0', ' ');
    return {{error.kind == ErrorKind::communication ? "communication" : "bad-input", error.reason}, {"message", text}};
}

/// The same for every terminal and service of this user, whatever their environment holds besides TMPDIR.
Path serving_folder() {
    std::error_code error;
    const Path temporary = std::filesystem::temp_directory_path(error);
    return std::filesystem::absolute(error ? Path{"/tmp"} : temporary, error) /
           fmt::format("cardrig-serve-{}", ::geteuid());
}

bool is_private_folder(const Path& folder) {
    struct stat status {};
    return ::lstat(folder.c_str(), &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == ::geteuid() &&
           (status.st_mode & 077U) == 0;
}

}  // namespace

Bytes encode_control(const ControlMessage& message) {
    Bytes packet;
    for (const auto& [name, value] : message) {
        append(packet, to_bytes(fmt::format("{}={}", name, value)));
        packet.push_back(0);
    }
    return packet;
}

std::optional<ControlMessage> decode_control(ByteView packet) {
    if (packet.empty() || packet.back() != 0) {
        return std::nullopt;
    }
    const std::string text = to_text(packet.first(packet.size() - 1));
    ControlMessage message;
    for (const std::string_view field : split(text, '\0')) {
        const std::size_t equals = field.find('=');
        if (equals == std::string_view::npos) {
            return std::nullopt;
        }
        message.emplace_back(field.substr(0, equals), field.substr(equals + 1));
    }
    return message;
}

Status check_control_free(const Path& socket) {
    if (emulator::connect_packet_socket(socket)) {
        return communication_failure("session.taken",
                                     "cardrig already serves {}; stop it, or change its card with 'cardrig insert'",
                                     socket.filename().string());
    }
    return {};
}

Result<std::unique_ptr<PacketServer>> answer_control(const Path& socket,
                                                     std::function<Status(const ControlMessage&)> handler) {
    TRY(check_control_free(socket));
    ::unlink(socket.c_str());
    return PacketServer::start(socket, {[handler = std::move(handler)](emulator::ClientId client, ByteView packet) {
                                   const std::optional<ControlMessage> request = decode_control(packet);
                                   if (request) {
                                       PacketServer::send(client, encode_control(message_of(handler(*request))));
                                   }
                                   return request.has_value();
                               }});
}

Status request_control(const Path& socket, const ControlMessage& request) {
    const Bytes packet = encode_control(request);
    if (packet.size() > PacketServer::max_packet_size) {
        return bad_input("arguments.invalid", "the arguments take more than {} bytes; put the values in a profile",
                         PacketServer::max_packet_size);
    }
    const Descriptor connection = emulator::connect_packet_socket(socket);
    Bytes buffer(PacketServer::max_packet_size);
    const std::optional<ControlMessage> answer =
        emulator::send_packet(connection.get(), packet)
            ? decode_control(emulator::receive_packet(connection.get(), buffer))
            : std::nullopt;
    if (!answer || answer->empty()) {
        return communication_failure("session.not-found", "no 'cardrig run' or 'cardrig serve' answers at {}",
                                     socket.string());
    }
    const auto& [outcome, reason] = answer->front();
    if (outcome == "done") {
        return {};
    }
    const ErrorKind kind = outcome == "communication" ? ErrorKind::communication : ErrorKind::bad_input;
    return Failure{Error{kind, reason, answer->back().second}};
}

Path control_socket_of(const Session& session) {
    return Path{session.environment().at(emulator::direct::session_variable)} / control_socket_name;
}

Result<Path> control_socket_of(const emulator::vpcd::Endpoint& endpoint) {
    const Path folder = serving_folder();
    ::mkdir(folder.c_str(), 0700);
    if (!is_private_folder(folder)) {
        return communication_failure("session.unsafe-folder",
                                     "{} is not a folder that only you can enter; remove it, or set another TMPDIR",
                                     folder.string());
    }
    return folder / endpoint.text();
}

Result<Path> find_control_socket() {
    if (const char* session = std::getenv(emulator::direct::session_variable); session != nullptr && *session != '\0') {
        return Path{session} / control_socket_name;
    }
    const Path folder = serving_folder();
    std::vector<std::string> serving;
    std::error_code error;
    for (std::filesystem::directory_iterator entry{folder, error}, end;
         !error && entry != end && is_private_folder(folder); entry.increment(error)) {
        if (emulator::connect_packet_socket(entry->path())) {
            serving.push_back(entry->path().filename());
        }
    }
    if (serving.empty()) {
        return communication_failure("session.not-found",
                                     "there is no reader to change; use this inside 'cardrig run' or beside your "
                                     "'cardrig serve'");
    }
    if (serving.size() > 1) {
        std::ranges::sort(serving);
        return bad_input("session.ambiguous", "cardrig serves {}; choose one with --vpcd", join(serving, " and "));
    }
    return folder / serving.front();
}

}  // namespace cardrig::rig
