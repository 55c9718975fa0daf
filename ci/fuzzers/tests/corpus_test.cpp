#include "common/random.h"
#include "fuzzers/targets.h"
#include "testing/environment.h"

namespace cardrig::testing {

BOOST_AUTO_TEST_SUITE(corpus_test)

/// The seeds, each also with one byte changed, and every input that once found a fault.
std::vector<Bytes> corpus_of(const fuzz::Target& target) {
    const RandomSource random = make_random_source(1);
    std::vector<Bytes> inputs;
    for (Bytes& seed : target.seeds()) {
        inputs.push_back(seed);
        seed[from_big_endian(random(4)) % seed.size()] = random(1).front();
        inputs.push_back(seed);
    }
    for (const Path& path :
         list_files(source_directory() / "ci/fuzzers/corpus" / target.name).value_or(std::vector<Path>{})) {
        inputs.push_back(must(read_file(path, SIZE_MAX)));
    }
    return inputs;
}

BOOST_AUTO_TEST_CASE(no_input_breaks_a_promise) {
    for (const fuzz::Target& target : fuzz::all_targets()) {
        for (const Bytes& input : corpus_of(target)) {
            BOOST_TEST_CONTEXT(target.name << ' ' << to_hex(slice(input, 0, 64))) {
                BOOST_CHECK_NO_THROW(target.run(input));
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cardrig::testing
