#include "cli/card_arguments.h"

#include "cli/console.h"
#include "common/trace.h"
#include "emulator/transport/local_channel.h"
#include "reader/pcsc/pcsc.h"

namespace cardrig::cli {
namespace {

Result<std::string> find_filled_reader(const std::string& part, bool wait) {
    Result<std::string> chosen = reader::pcsc::choose_reader(TRY(reader::pcsc::list_readers()), part);
    if (chosen || !wait || chosen.error().kind != ErrorKind::communication) {
        return chosen;
    }
    print_notice("waiting for a card");
    return reader::pcsc::wait_for_card(part, std::nullopt);
}

}  // namespace

void CardArguments::declare(Arguments& arguments) {
    arguments.option("--card PROFILE", profile, "Use a virtual card in this process");
    arguments.option("--reader NAME", reader_name,
                     "Use the PC/SC reader with this in its name, not the first one with a card");
    arguments.flag("--wait", wait, "Wait until the reader holds a card");
    arguments.option("--trace FILE", trace, "Write each command and answer to this file");
    arguments.flag("--force", force, "Overwrite files");
    issue.declare(arguments);
    arguments.exclusive("--card", "--reader");
    arguments.exclusive("--card", "--wait");
}

Result<int> CardArguments::with_card(const Work& work) const {
    if (profile) {
        const emulator::IssuedCard issued = TRY(issue.issue(*profile));
        emulator::LocalChannel channel{issue.make_card(issued)};
        return with_trace({channel, issued.name, true, issued.trust}, work);
    }
    if (!issue.overrides.empty() || issue.pki) {
        return bad_input("arguments.invalid", "--set and --pki shape a virtual card, so they need --card");
    }
    const std::string name = TRY(find_filled_reader(reader_name.value_or(""), wait));
    const std::unique_ptr<CardChannel> channel = TRY(reader::pcsc::connect(name));
    return with_trace({*channel, name}, work);
}

Result<int> CardArguments::with_trace(const OpenCard& card, const Work& work) const {
    if (!trace) {
        return work(card);
    }
    OutputFile file = TRY(OutputFile::create(*trace, {.overwrite = force, .owner_only = !card.in_process}));
    if (const Bytes atr = card.channel.atr(); !atr.empty()) {
        file.write(format_atr_line(atr));
    }
    ObservedChannel observed{card.channel,
                             [&file](const Exchange& exchange) { file.write(format_exchange(exchange)); }};
    Result<int> status = work({observed, card.name, card.in_process, card.trust});
    TRY(file.commit());
    return status;
}

}  // namespace cardrig::cli
