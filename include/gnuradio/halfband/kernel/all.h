#pragma once

#include <gnuradio/halfband/kernel/analytic.h>
#include <gnuradio/halfband/kernel/any_rate.h>
#include <gnuradio/halfband/kernel/bands.h>
#include <gnuradio/halfband/kernel/bit_true.h>
#include <gnuradio/halfband/kernel/channel_bank.h>
#include <gnuradio/halfband/kernel/clock_bridge.h>
#include <gnuradio/halfband/kernel/iq_corrector.h>
#include <gnuradio/halfband/kernel/resamplers.h>

// clang-format off
//! Every kernel that is a kernel::filter.
#define HALFBAND_EACH_FILTER(apply) \
    apply(decimator_ff) \
    apply(decimator_cc) \
    apply(decimator_ss) \
    apply(interpolator_ff) \
    apply(interpolator_cc) \
    apply(real_to_iq_fc) \
    apply(real_to_iq_sc) \
    apply(iq_to_real_cf) \
    apply(analytic_fc) \
    apply(analytic_ss) \
    apply(sideband_fc) \
    apply(sideband_split_cf) \
    apply(resampler_ff) \
    apply(resampler_cc) \
    apply(downconverter) \
    apply(upconverter) \
    apply(band_split_ff) \
    apply(band_split_cc) \
    apply(band_merge_ff) \
    apply(band_merge_cc) \
    apply(iq_corrector_cc)

//! Every kernel that has a block.
#define HALFBAND_EACH_KERNEL(apply) \
    HALFBAND_EACH_FILTER(apply) \
    apply(channel_bank) \
    apply(clock_bridge_ff) \
    apply(clock_bridge_cc)
// clang-format on
