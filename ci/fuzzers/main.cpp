// One libFuzzer program for all targets. CARDRIG_FUZZ_TARGET names one; without it, the program lists them.
// CARDRIG_FUZZ_SEEDS names a folder that gets the target's seeds.

#include <cstdio>
#include <cstdlib>

#include "common/files.h"
#include "fuzzers/targets.h"

namespace {

std::function<void(cardrig::ByteView)> run_target;

void write_seeds(const cardrig::fuzz::Target& target, const cardrig::Path& folder) {
    std::size_t number = 0;
    for (const cardrig::Bytes& seed : target.seeds()) {
        const cardrig::Path path = folder / fmt::format("seed-{}", ++number);
        cardrig::fuzz::promise(cardrig::write_file(path, seed, {.overwrite = true}).has_value(), "a seed is written");
    }
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    const char* name = std::getenv("CARDRIG_FUZZ_TARGET");
    const char* seeds = std::getenv("CARDRIG_FUZZ_SEEDS");
    for (const cardrig::fuzz::Target& target : cardrig::fuzz::all_targets()) {
        if (name == nullptr) {
            std::puts(target.name.c_str());
        } else if (target.name == name) {
            run_target = target.run;
            if (seeds != nullptr) {
                write_seeds(target, seeds);
            }
        }
    }
    if (!run_target) {
        std::exit(name == nullptr ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    run_target({data, size});
    return 0;
}
