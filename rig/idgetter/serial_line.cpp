#include "rig/idgetter/serial_line.h"

#include <array>
#include <cerrno>
#include <cstdlib>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>

namespace cardrig::rig::idgetter {
namespace {

/// Without O_NONBLOCK, opening a port waits for its carrier, and a client that never reads stops the device.
constexpr int terminal_flags = O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC;

bool configure_9600_8n1(const Descriptor& terminal) {
    termios settings{};
    if (tcgetattr(terminal.get(), &settings) != 0) {
        return false;
    }
    cfmakeraw(&settings);
    settings.c_cflag = (settings.c_cflag & ~tcflag_t{CSTOPB | CRTSCTS}) | CLOCAL | CREAD;
    settings.c_iflag &= ~tcflag_t{IXOFF};
    return cfsetspeed(&settings, B9600) == 0 && tcsetattr(terminal.get(), TCSANOW, &settings) == 0;
}

Failure serial_failure(std::string_view action) {
    return communication_failure("serial.failed", "cannot {}: {}", action, system_message(errno));
}

}  // namespace

Result<std::unique_ptr<SerialLine>> SerialLine::create() {
    Descriptor master{posix_openpt(terminal_flags)};
    std::array<char, 64> name{};
    if (!master || grantpt(master.get()) != 0 || unlockpt(master.get()) != 0 ||
        ptsname_r(master.get(), name.data(), name.size()) != 0) {
        return serial_failure("create a pseudo-terminal");
    }
    Descriptor client_end{::open(name.data(), terminal_flags)};
    if (!client_end || !configure_9600_8n1(client_end)) {
        return serial_failure("set up the pseudo-terminal");
    }
    return std::make_unique<SerialLine>(name.data(), std::move(master), std::move(client_end));
}

Result<std::unique_ptr<SerialLine>> SerialLine::open(const Path& port) {
    Descriptor terminal{::open(port.c_str(), terminal_flags)};
    if (!terminal || !configure_9600_8n1(terminal)) {
        return bad_input("serial.unusable", "cannot use {} as a serial port: {}", port.string(),
                         errno == ENOTTY ? "it is not a terminal" : system_message(errno));
    }
    return std::make_unique<SerialLine>(port, std::move(terminal), Descriptor{});
}

SerialLine::~SerialLine() {
    std::error_code ignored;
    if (!link_.empty() && std::filesystem::read_symlink(link_, ignored) == path_) {
        std::filesystem::remove(link_, ignored);
    }
}

Status SerialLine::add_link(const Path& link, bool overwrite) {
    std::error_code error;
    if (overwrite && std::filesystem::is_symlink(link, error)) {
        std::filesystem::remove(link, error);
    }
    std::filesystem::create_symlink(path_, link, error);
    if (error == std::errc::file_exists) {
        return bad_input("file.exists", "{} exists; --force replaces it if it is a link", link.string());
    }
    if (error) {
        return bad_input("file.unwritable", "cannot create {}: {}", link.string(), error.message());
    }
    link_ = link;
    return {};
}

Status SerialLine::send(std::string_view bytes) {
    const auto write_whole = [&] { return ::write(output_.get(), bytes.data(), bytes.size()) == std::ssize(bytes); };
    if (write_whole() || (client_end_ && tcflush(client_end_.get(), TCIFLUSH) == 0 && write_whole())) {
        return {};
    }
    return serial_failure("write to " + path_.string());
}

Status SerialLine::set_rts(bool active) {
    const int signal = TIOCM_RTS;
    if (ioctl(output_.get(), active ? TIOCMBIS : TIOCMBIC, &signal) != 0 && errno != ENOTTY && errno != EINVAL) {
        return serial_failure("set RTS on " + path_.string());
    }
    return {};
}

}  // namespace cardrig::rig::idgetter
