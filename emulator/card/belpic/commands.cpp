#include "emulator/card/belpic/commands.h"

#include <array>

#include "emulator/card/belpic/handlers.h"
#include "emulator/card/dispatch.h"

namespace cardrig::emulator::belpic {
namespace {

namespace own = spec::belpic::proprietary;

constexpr std::nullopt_t any_p1 = std::nullopt;
constexpr bool chains = true;

/// While the card manager is selected, only SELECT reaches the applet.
template <Outcome (*handler)(Chip&, const CommandApdu&)>
Outcome in_applet(Chip& chip, const CommandApdu& command) {
    return chip.session.applet_selected ? handler(chip, command) : Condition::no_application;
}

constexpr auto handlers = std::to_array<Handler<Chip>>({
    {{"select", 0x00, ins::select}, select},
    {{"read_binary", 0x00, ins::read_binary}, in_applet<read_binary>},
    {{"read_record", own::cla, ins::read_record}, in_applet<read_record>},
    {{"get_card_data", own::cla, own::get_card_data}, in_applet<get_card_data>},
    {{"verify", 0x00, ins::verify}, in_applet<verify>},
    {{"change_reference_data", 0x00, ins::change_reference_data}, in_applet<change_reference_data>},
    {{"reset_retry_counter", 0x00, ins::reset_retry_counter}, in_applet<reset_retry_counter>},
    {{"log_off", own::cla, own::log_off}, in_applet<log_off>},
    {{"manage_security_environment", 0x00, ins::manage_security_environment}, in_applet<manage_security_environment>},
    {{"verify_certificate", 0x00, ins::perform_security_operation, 0x00, chains}, in_applet<verify_certificate>},
    {{"compute_signature", 0x00, ins::perform_security_operation}, in_applet<compute_signature>},
    {{"internal_authenticate", 0x00, ins::internal_authenticate}, in_applet<internal_authenticate>},
    {{"get_challenge", 0x00, ins::get_challenge}, in_applet<get_challenge>},
    {{"external_authenticate", 0x00, ins::external_authenticate, any_p1, chains}, in_applet<external_authenticate>},
    {{"update_binary", 0x00, ins::update_binary}, in_applet<update_binary>},
    {{"erase_binary", 0x00, ins::erase_binary}, in_applet<erase_binary>},
    {{"activate_file", 0x00, ins::activate_file}, in_applet<activate_file>},
    {{"deactivate_file", 0x00, ins::deactivate_file}, in_applet<deactivate_file>},
    {{"generate_key_pair", 0x00, ins::generate_key_pair}, in_applet<generate_key_pair>},
    {{"get_key", own::cla, own::get_key}, in_applet<get_key>},
    {{"put_key", own::cla, own::put_key, any_p1, chains}, in_applet<put_key>},
    {{"erase_key", own::cla, own::erase_key}, in_applet<erase_key>},
    {{"activate_key", own::cla, own::activate_key}, in_applet<activate_key>},
    {{"deactivate_key", own::cla, own::deactivate_key}, in_applet<deactivate_key>},
});

}  // namespace

std::vector<std::string> command_names() {
    return names_of<Chip>(handlers);
}

std::unique_ptr<Card> make_chip(const std::shared_ptr<const CardImage>& image, RandomSource random) {
    return std::make_unique<HandlerCard<Chip>>(image, std::move(random), handlers);
}

}  // namespace cardrig::emulator::belpic
