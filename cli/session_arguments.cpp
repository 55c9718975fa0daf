#include "cli/session_arguments.h"

#include "cli/card_change.h"

namespace cardrig::cli {

void SessionArguments::declare(Arguments& arguments) {
    arguments.option("--trace FILE", trace, "Write each command and answer to this file");
    arguments.flag("--force", force, "Overwrite the trace");
    issue.declare(arguments);
}

Result<rig::SessionOptions> SessionArguments::issue_cards(const std::vector<std::string>& profiles) const {
    if (profiles.size() > rig::Session::max_readers) {
        return bad_input("session.reader-count", "PC/SC has room for {} readers, not {}", rig::Session::max_readers,
                         profiles.size());
    }
    rig::SessionOptions options;
    for (const std::string& profile : profiles) {
        if (profile == no_card) {
            options.cards.emplace_back();
            continue;
        }
        const emulator::IssuedCard issued = TRY(issue.issue(profile));
        options.cards.push_back(issue.make_card(issued));
        options.trust.insert(options.trust.end(), issued.trust.begin(), issued.trust.end());
    }
    return options;
}

Result<int> SessionArguments::with_trace(rig::SessionOptions options, const Work& work) const {
    if (!trace) {
        return work(std::move(options));
    }
    OutputFile file = TRY(OutputFile::create(*trace, {.overwrite = force}));
    const bool has_several_readers = options.cards.size() > 1;
    std::optional<std::size_t> last_reader;
    const auto write = [&](std::size_t reader, const std::string& lines) {
        if (has_several_readers && std::exchange(last_reader, reader) != reader) {
            file.write(fmt::format("# reader: {}\n", reader));
        }
        file.write(lines);
    };
    options.on_insert = [&](std::size_t reader, ByteView atr) { write(reader, format_atr_line(atr)); };
    options.on_exchange = [&](std::size_t reader, const Exchange& exchange) {
        write(reader, format_exchange(exchange));
    };
    const int status = TRY(work(std::move(options)));
    TRY(file.commit());
    return status;
}

}  // namespace cardrig::cli
