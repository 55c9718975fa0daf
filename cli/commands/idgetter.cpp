#include <csignal>

#include "cli/command.h"
#include "cli/console.h"
#include "common/text/unicode.h"
#include "rig/idgetter/serial_line.h"
#include "rig/idgetter/watch.h"

namespace cardrig::cli {
namespace {

/// Keeps the signals that end the device pending, for it to notice between cards and clean up.
class PendingStop {
public:
    PendingStop() {
        sigemptyset(&signals_);
        for (const int number : {SIGHUP, SIGINT, SIGPIPE, SIGTERM}) {
            sigaddset(&signals_, number);
        }
        pthread_sigmask(SIG_BLOCK, &signals_, nullptr);
    }

    bool operator()() const {
        constexpr timespec at_once{};
        return sigtimedwait(&signals_, nullptr, &at_once) > 0;
    }

private:
    sigset_t signals_{};
};

void print_device_event(std::string_view name, std::string_view value) {
    print(fmt::format("{} {}\n", name, printable(value)));
}

class IdgetterCommand final : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.option("--reader NAME", reader_, "Watch the PC/SC reader with this in its name, not the first one");
        arguments.option("--port DEVICE", port_, "Write to this serial port instead of a new pseudo-terminal");
        arguments.option("--link PATH", link_, "Give the pseudo-terminal this name too, while the device runs");
        arguments.option("--trace FILE", trace_, "Write each command and answer to this file, on stopping");
        arguments.flag("--force", force_, "Replace the link and the trace");
        arguments.exclusive("--port", "--link");
        arguments.example("cardrig run be-sis -- cardrig idgetter --link /tmp/idgetter",
                          "A device with a virtual card");
        arguments.example("cardrig idgetter --reader ACR39 --port /dev/ttyUSB0", "Real cards, to a real controller");
    }

    Result<int> run() override {
        namespace idgetter = rig::idgetter;
        idgetter::WatchOptions options{.should_stop = PendingStop{}};
        const auto line = TRY(port_ ? idgetter::SerialLine::open(*port_) : idgetter::SerialLine::create());
        options.reader = TRY(idgetter::find_reader(reader_.value_or("")));
        if (link_) {
            TRY(line->add_link(*link_, force_));
        }
        std::optional<OutputFile> trace;
        if (trace_) {
            trace.emplace(TRY(OutputFile::create(*trace_, {.overwrite = force_, .owner_only = true})));
            options.trace = [&trace](std::string_view lines) { trace->write(lines); };
        }

        print_device_event("port", line->path().string());
        print_device_event("reader", options.reader);
        idgetter::Device device{*line, print_device_event};
        const Status outcome = idgetter::watch(device, options);
        if (trace) {
            TRY(trace->commit());
        }
        TRY(outcome);
        return exit_status::success;
    }

private:
    std::optional<std::string> reader_;
    std::optional<std::string> port_;
    std::optional<std::string> link_;
    std::optional<std::string> trace_;
    bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> make_idgetter_command() {
    return std::make_unique<IdgetterCommand>();
}

}  // namespace cardrig::cli
