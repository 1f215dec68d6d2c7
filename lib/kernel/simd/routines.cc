#include "kernel/simd/routines.h"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/simd/routines.cc"
#include <hwy/foreach_target.h>

#include "kernel/simd/allpass-inl.h"
#include "kernel/simd/chirp-inl.h"
#include "kernel/simd/combine-inl.h"
#include "kernel/simd/conjugate-inl.h"
#include "kernel/simd/decimate-inl.h"
#include "kernel/simd/integer_decimator-inl.h"
#include "kernel/simd/interpolate-inl.h"
#include "kernel/simd/load-inl.h"
#include "kernel/simd/mix-inl.h"
#include "kernel/simd/narrow-inl.h"
#include "kernel/simd/polyphase-inl.h"
#include "kernel/simd/probe-inl.h"
#include "kernel/simd/scalar_doubles-inl.h"
#include "kernel/simd/short_decimator-inl.h"
#include "kernel/simd/transform-inl.h"

namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

template <class T>
constexpr exact_routines<T> exact_table = {
    lanes<T>,
    exact_loaders<T>,
    &filter_exactly<T>,
    &narrow<T>,
};

#if !HWY_HAVE_FLOAT64
template <>
constexpr exact_routines<double> exact_table<double> = {
    1, { &load_doubles<1>, &load_doubles<2>, nullptr }, &filter_doubles, &narrow_doubles
};
#endif

const routines& table()
{
    static constexpr routines all = {
        lanes<float>,
        &find_loaders,
        &filter_and_combine,
        &find_short_filter,
        &find_decimating_loop,
        &combine_filtered,
        &subtract_from,
        &find_input_mixer,
        &find_output_mixer,
        &chirp,
        &find_resampler,
        &find_interpolator,
        &find_decimator,
        &find_three_way_split,
        &find_integer_decimator,
        &find_allpass,
        &add_moments,
        &conjugate_filter,
        transform_lanes,
        &transform,
        &transform_back,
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
