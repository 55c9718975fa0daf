// Usage: bench_signing PROFILE KEY COMMAND...
// Sends the commands, in hex, to a card in this process. The last is an Internal Authenticate, which then takes turns
// with OpenSSL's bare signature by the same key. Prints the median seconds of each.

#include <algorithm>
#include <chrono>

#include <openssl/evp.h>
#include <openssl/rsa.h>

#include "common/apdu.h"
#include "common/crypto/key.h"
#include "common/crypto/openssl.h"
#include "common/installation.h"
#include "emulator/card/card.h"
#include "emulator/issuer/issuer.h"

namespace cardrig {
namespace {

constexpr std::size_t rounds = 301;
constexpr std::size_t max_key_size = 16384;

/// Everything that can be prepared is prepared, and the input is already hashed and padded.
class BareSigner {
public:
    explicit BareSigner(const PrivateKey& key)
        : context_(EVP_PKEY_CTX_new(key.handle(), nullptr)),
          input_(key.public_key().size(), 0x6A),
          signature_(static_cast<std::size_t>(EVP_PKEY_get_size(key.handle()))) {
        EVP_PKEY_sign_init(context_.get());
        if (key.public_key().type() == KeyType::rsa) {
            EVP_PKEY_CTX_set_rsa_padding(context_.get(), RSA_NO_PADDING);
        }
    }

    bool sign() {
        std::size_t size = signature_.size();
        return EVP_PKEY_sign(context_.get(), signature_.data(), &size, input_.data(), input_.size()) == 1;
    }

private:
    openssl::KeyContext context_;
    Bytes input_;
    Bytes signature_;
};

bool is_accepted(const emulator::Reply& reply) {
    const Byte sw1 = reply.response.size() < 2 ? 0 : reply.response[reply.response.size() - 2];
    return sw1 == 0x90 || sw1 == 0x61;
}

template <typename Work>
Status time_once(std::vector<double>& times, Work work) {
    const auto start = std::chrono::steady_clock::now();
    if (!work()) {
        return bad_input("bench.refused", "a signature failed");
    }
    times.push_back(std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count());
    return {};
}

double median(std::vector<double> times) {
    std::ranges::sort(times);
    return times[times.size() / 2];
}

Status compare(const std::vector<std::string>& words) {
    if (words.size() < 3) {
        return bad_input("arguments.invalid", "usage: bench_signing PROFILE KEY COMMAND...");
    }
    const auto profile = TRY(emulator::load_profile(words[0], {"internal_authenticate.once_per_session=false"}));
    const auto card = emulator::make_card(TRY(emulator::issue(profile, {current_time()})).image, make_random_source());
    const Path key_file = data_directory() / "fixtures/keys" / (words[1] + ".pem");
    BareSigner bare{TRY(PrivateKey::parse(TRY(read_file(key_file, max_key_size))))};
    Bytes command;
    for (const std::string& hex : std::span{words}.subspan(2)) {
        command = TRY(parse_hex(hex));
        card->process(command);
    }
    std::vector<double> card_times;
    std::vector<double> bare_times;
    for (std::size_t round = 0; round < rounds; ++round) {
        TRY(time_once(card_times, [&] { return is_accepted(card->process(command)); }));
        TRY(time_once(bare_times, [&] { return bare.sign(); }));
    }
    fmt::print("{} {}\n", median(card_times), median(bare_times));
    return {};
}

}  // namespace
}  // namespace cardrig

int main(int argc, char** argv) {
    try {
        const cardrig::Status status = cardrig::compare({argv + 1, argv + argc});
        std::fputs(status ? "" : (status.error().message + "\n").c_str(), stderr);
        return status ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const std::exception& exception) {
        std::fprintf(stderr, "%s\n", exception.what());
        return EXIT_FAILURE;
    }
}
