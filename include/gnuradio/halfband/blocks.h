#pragma once

#include <gnuradio/halfband/image_probe_c.h>
#include <gnuradio/halfband/kernel/all.h>
#include <gnuradio/halfband/kernel_block.h>

// Each block has the name of its kernel, such as decimator_cc::make(taps). The kernels' headers
// say what the arguments mean.
namespace gr::halfband {

//! decimator_ff, decimator_cc, interpolator_ff and interpolator_cc
template <class Sample, kernel::resampling Job>
struct factory<kernel::rate_changer<Sample, Job>> {
    static block_for<kernel::rate_changer<Sample, Job>> make(kernel::stage_taps taps,
                                                             bool aligned = false)
    {
        return make_block<kernel::rate_changer<Sample, Job>>(std::move(taps), aligned);
    }
};

template <>
struct factory<kernel::real_to_iq_fc> {
    static block_for<kernel::real_to_iq_fc>
    make(kernel::stage_taps taps, bool invert = false, bool aligned = false)
    {
        return make_block<kernel::real_to_iq_fc>(std::move(taps), invert, aligned);
    }
};

template <>
struct factory<kernel::real_to_iq_sc> {
    static block_for<kernel::real_to_iq_sc> make(kernel::stage_taps taps,
                                                 bool invert = false,
                                                 float scale = kernel::real_to_iq_sc::default_scale,
                                                 float offset = 0,
                                                 bool aligned = false)
    {
        return make_block<kernel::real_to_iq_sc>(std::move(taps), invert, scale, offset, aligned);
    }
};

template <>
struct factory<kernel::iq_to_real_cf> {
    static block_for<kernel::iq_to_real_cf>
    make(kernel::stage_taps taps, bool invert = false, bool aligned = false)
    {
        return make_block<kernel::iq_to_real_cf>(std::move(taps), invert, aligned);
    }
};

template <>
struct factory<kernel::analytic_fc> {
    static block_for<kernel::analytic_fc>
    make(kernel::filter_taps taps, float center_gain = 1, bool aligned = false)
    {
        return make_block<kernel::analytic_fc>(std::move(taps), center_gain, aligned);
    }
};

template <>
struct factory<kernel::sideband_fc> {
    static block_for<kernel::sideband_fc> make(std::vector<std::complex<float>> taps,
                                               bool aligned = false)
    {
        return make_block<kernel::sideband_fc>(std::move(taps), aligned);
    }
};

template <>
struct factory<kernel::sideband_split_cf> {
    static block_for<kernel::sideband_split_cf> make(kernel::filter_taps taps, bool aligned = false)
    {
        return make_block<kernel::sideband_split_cf>(std::move(taps), aligned);
    }
};

template <>
struct factory<kernel::decimator_ss> {
    static block_for<kernel::decimator_ss>
    make(std::vector<std::int32_t> integers, int shift, bool aligned = false)
    {
        return make_block<kernel::decimator_ss>(std::move(integers), shift, aligned);
    }
};

template <>
struct factory<kernel::analytic_ss> {
    static block_for<kernel::analytic_ss>
    make(std::vector<std::int32_t> integers, std::int32_t center, int shift, bool aligned = false)
    {
        return make_block<kernel::analytic_ss>(std::move(integers), center, shift, aligned);
    }
};

//! resampler_ff and resampler_cc
template <class Sample>
struct factory<kernel::plan_resampler<Sample>> {
    static block_for<kernel::plan_resampler<Sample>>
    make(const kernel::plan& plan, bool aligned = false, int streams = 1)
    {
        return make_block<kernel::plan_resampler<Sample>>(plan, aligned, streams);
    }
};

//! clock_bridge_ff and clock_bridge_cc
template <class Sample>
struct factory<kernel::clock_bridge<Sample>> {
    static block_for<kernel::clock_bridge<Sample>>
    make(const kernel::plan& plan,
         double latency = kernel::any_clock_bridge::default_latency,
         int streams = 1)
    {
        return make_block<kernel::clock_bridge<Sample>>(plan, latency, streams);
    }
};

template <class Converter>
struct converter_factory {
    static block_for<Converter> make(const kernel::plan& plan,
                                     std::optional<double> frequency = {},
                                     const std::string& format = "cf32",
                                     std::optional<double> scale = {},
                                     std::optional<double> offset = {},
                                     bool aligned = false,
                                     std::optional<double> center = {},
                                     int streams = 1)
    {
        return make_block<Converter>(plan, frequency, format, scale, offset, aligned, center,
                                     streams);
    }
};

template <>
struct factory<kernel::downconverter> : converter_factory<kernel::downconverter> {
};

template <>
struct factory<kernel::upconverter> : converter_factory<kernel::upconverter> {
};

template <>
struct factory<kernel::channel_bank> {
    static block_for<kernel::channel_bank>
    make(const std::vector<kernel::plan>& plans,
         const kernel::channel_bank::frequency_list& frequencies,
         const std::string& format = "cf32",
         std::optional<double> scale = {},
         std::optional<double> offset = {},
         std::optional<double> center = {},
         double latency = kernel::channel_bank::default_latency,
         bool aligned = false)
    {
        return make_block<kernel::channel_bank>(plans, frequencies, format, scale, offset, center,
                                                latency, aligned);
    }
};

//! band_split_ff and band_split_cc
template <class Sample>
struct factory<kernel::band_splitter<Sample>> {
    static block_for<kernel::band_splitter<Sample>> make(kernel::filter_taps taps,
                                                         bool aligned = false)
    {
        return make_block<kernel::band_splitter<Sample>>(std::move(taps), aligned);
    }
};

//! band_merge_ff and band_merge_cc
template <class Sample>
struct factory<kernel::band_merger<Sample>> {
    static block_for<kernel::band_merger<Sample>> make(kernel::filter_taps taps,
                                                       bool aligned = false)
    {
        return make_block<kernel::band_merger<Sample>>(std::move(taps), aligned);
    }
};

template <>
struct factory<kernel::iq_corrector_cc> {
    static block_for<kernel::iq_corrector_cc>
    make(double averaging = kernel::iq_corrector_cc::default_averaging,
         int ntaps = 1,
         bool remove_dc = true)
    {
        return make_block<kernel::iq_corrector_cc>(averaging, ntaps, remove_dc);
    }
};

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name to declare
#define HALFBAND_DECLARE_BLOCK(name)                                                               \
    using name = kernel_block<kernel::name>;                                                       \
    template <>                                                                                    \
    inline const char* const name::block_name = #name;
// NOLINTEND(bugprone-macro-parentheses)

HALFBAND_EACH_KERNEL(HALFBAND_DECLARE_BLOCK)
#undef HALFBAND_DECLARE_BLOCK

} // namespace gr::halfband
