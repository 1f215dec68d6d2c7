#include "kernel/simd/routines.h"
#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/targets.h>

#include <hwy/targets.h>

#include <atomic>
#include <cctype>
#include <cstdlib>

namespace gr::halfband::kernel {
namespace {

constexpr const char* variable = "GR_HALFBAND_SIMD";

std::atomic<std::int64_t> selected{ 0 };

//! Highway gives faster targets lower bits.
std::vector<std::int64_t> usable_targets()
{
    std::int64_t mask = simd::compiled_targets();
#ifndef HWY_COMPILE_ONLY_STATIC
    // The portable target runs anywhere, whichever fallback libhwy itself was built with.
    mask &= hwy::SupportedTargets() | HWY_EMU128;
#endif
    std::vector<std::int64_t> usable;
    for (; mask != 0; mask &= mask - 1) {
        usable.push_back(mask & -mask);
    }
    return usable;
}

std::int64_t find_target(const std::string& name, const char* source)
{
    std::string capitals = name;
    for (char& letter : capitals) {
        letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    }
    // AVX3 is Highway's name for AVX-512.
    const bool avx512 = capitals == "AVX512" || capitals == "AVX-512";
    std::string known;
    for (const std::int64_t usable : usable_targets()) {
        if ((avx512 ? "AVX3" : capitals) == hwy::TargetName(usable)) {
            return usable;
        }
        known.append(known.empty() ? "" : ", ").append(hwy::TargetName(usable));
    }
    refuse(source, " is '", name, "', but the instruction sets usable here are ", known);
}

std::int64_t selected_target()
{
    if (selected == 0) {
        const char* name = std::getenv(variable);
        const bool named = name != nullptr && *name != '\0';
        std::int64_t none = 0;
        selected.compare_exchange_strong(none, named ? find_target(name, variable)
                                                     : usable_targets().front());
    }
    return selected;
}

} // namespace

std::vector<std::string> targets()
{
    std::vector<std::string> names;
    for (const std::int64_t usable : usable_targets()) {
        names.emplace_back(hwy::TargetName(usable));
    }
    return names;
}

std::string target() { return hwy::TargetName(selected_target()); }

void set_target(const std::string& name) { selected = find_target(name, "the target"); }

const simd::routines& simd::active_routines() { return routines_for(selected_target()); }

const simd::routines& simd::routines_for_row(std::size_t length)
{
    const routines& widest = active_routines();
    const bool narrows = length < 96 && widest.lanes > 8 && (compiled_targets() & HWY_AVX2) != 0;
    return narrows ? routines_for(HWY_AVX2) : widest;
}

} // namespace gr::halfband::kernel
