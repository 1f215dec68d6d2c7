#include "routines.h"

// Highway includes this file again for each instruction set, so the -inl.h files have no guards.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/simd/routines.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <type_traits>
#include <utility>

// Each builds on those before it.
#include "deal-inl.h"
#include "fir-inl.h"
#include "mix-inl.h"
#include "narrow-inl.h"
#include "probe-inl.h"
#include "short_fir-inl.h"
#include "spectrum-inl.h"

namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

template <class T>
constexpr exact_routines<T> exact_table = {
    lanes<T>, &widen_int16<T>, &split_int16<T>, &filter_exactly<T>, &narrow<T>,
};

const routines& table()
{
    static constexpr routines all = {
        lanes<float>,
        &copy_floats,
        &split_floats<1>,
        &split_floats<2>,
        &split_int16<float>,
        &filter_and_mix,
        &find_short_filter,
        &mix_filtered,
        &weigh_spectra,
        &untangle,
        &multiply,
        &add_mirror_sums,
        exact_table<std::int32_t>,
        exact_table<double>,
    };
    return all;
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE

#if HWY_ONCE
namespace gr::halfband::kernel::simd {

HWY_EXPORT(table);

std::int64_t compiled_targets() { return HWY_TARGETS; }

const routines& routines_for([[maybe_unused]] std::int64_t target)
{
#if (HWY_TARGETS & (HWY_TARGETS - 1)) == 0
    return HWY_DYNAMIC_DISPATCH(table)();
#else
    // A choice of our own leaves other users of Highway in this process alone.
    hwy::ChosenTarget choice;
    choice.Update(target);
    return HWY_DISPATCH_TABLE(table)[choice.GetIndex()]();
#endif
}

} // namespace gr::halfband::kernel::simd
#endif
