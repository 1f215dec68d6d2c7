#pragma once

#include "kernel/fir/stage.h"

// The stages that several filters share. Each gives floats.
namespace gr::halfband::kernel {

stage_layout halfband_decimator(const polyphase& filter, const sample_format& input);
stage_layout halfband_interpolator(const polyphase& filter, const sample_format& input);
stage_layout lowpass(const std::vector<double>& taps, const sample_format& input);
//! The filtered branch makes Q. The delayed one, or a second set of taps, makes I.
stage_layout quadrature(tap_sets taps);

//! Multiplies a real filter by `gain`, and with `mirror` turns its F(z) into F(-z).
void scale_taps(branch_filter& filter, double gain, bool mirror = false);

//! Doubles or halves the rate with any three or more taps.
stage_layout
lowpass_by_two(const std::vector<double>& taps, const sample_format& input, bool doubles);

} // namespace gr::halfband::kernel
