#include "kernel/fir/stage_layouts.h"
#include "kernel/support/refuse.h"
#include "kernel/taps/structure.h"

#include <gnuradio/halfband/kernel/analytic.h>

namespace gr::halfband::kernel {
namespace {

stage_layout hilbert_transformer(const filter_taps& taps)
{
    if (!taps.recursive) {
        return quadrature(
            { hilbert_taps({ taps.fir.begin(), taps.fir.end() }, tolerance::rounding) });
    }
    // 2 H(-jz) = A0(-z^2) + j z^-1 A1(-z^2)
    const polyphase pair(taps.pair);
    stage_layout layout = quadrature({ { 1 } });
    layout.filter.allpass = { pair.sections[1], 2 };
    layout.linear_phase = false;
    layout.second = { { { 1 } }, { pair.sections[0], 2 } };
    scale_taps(layout.filter, 1, true);
    scale_taps(layout.second, 1, true);
    layout.branch.lag = 1;
    layout.delay = pair.group_delay;
    layout.memory = pair.memory;
    return layout;
}

} // namespace

std::shared_ptr<engine> make_engine(const analytic_settings& settings)
{
    stage_layout layout = hilbert_transformer(settings.taps);
    require_finite("center_gain", settings.center_gain, 1);
    layout.combine.delayed_gain = settings.center_gain;
    return std::make_shared<stage>(layout, settings.aligned, simd::active_routines());
}

std::shared_ptr<engine> make_engine(const sideband_settings& settings)
{
    tap_sets parts(2);
    for (const auto& tap : linear_phase_taps({ settings.taps.begin(), settings.taps.end() })) {
        parts[0].push_back(tap.imag());
        parts[1].push_back(tap.real());
    }
    return std::make_shared<stage>(quadrature(std::move(parts)), settings.aligned,
                                   simd::active_routines());
}

std::shared_ptr<engine> make_engine(const sideband_split_settings& settings)
{
    stage_layout layout = hilbert_transformer(settings.taps);
    layout.input = { complex_floats, split::parts };
    layout.output = real_floats;
    layout.branch.line = 1;
    scale_taps(layout.filter, -0.5);
    layout.combine = { simd::merge::add, nullptr, 0.5 };
    layout.difference_too = true;
    return std::make_shared<stage>(layout, settings.aligned, simd::active_routines());
}

analytic_fc::analytic_fc(filter_taps taps, float center_gain, bool aligned)
    : typed_filter({ std::move(taps), center_gain, aligned })
{
}

void analytic_fc::set_taps(filter_taps taps, std::optional<float> center_gain)
{
    change([&](analytic_settings& next) {
        next = { std::move(taps), center_gain.value_or(next.center_gain), next.aligned };
    });
}

const char* analytic_fc::warning() const
{
    return center_gain() < 0 ? nullptr : sign_warning(taps());
}

void analytic_fc::set_center_gain(float center_gain)
{
    change([&](analytic_settings& next) { next.center_gain = center_gain; });
}

std::vector<message_port> analytic_fc::message_ports()
{
    return { { "taps",
               [this](const number_rows& rows) { set_taps(real_taps(single_row(rows))); } } };
}

sideband_fc::sideband_fc(std::vector<std::complex<float>> taps, bool aligned)
    : typed_filter(sideband_settings{ std::move(taps), aligned })
{
}

void sideband_fc::set_taps(std::vector<std::complex<float>> taps)
{
    change([&](sideband_settings& next) { next.taps = std::move(taps); });
}

std::vector<message_port> sideband_fc::message_ports()
{
    return { { "taps",
               [this](const number_rows& rows) { set_taps(complex_taps(single_row(rows))); } } };
}

sideband_split_cf::sideband_split_cf(filter_taps taps, bool aligned)
    : paired_filter(sideband_split_settings{ std::move(taps), aligned })
{
}

const char* sideband_split_cf::warning() const { return sign_warning(taps().fir); }

void sideband_split_cf::set_taps(filter_taps taps)
{
    change([&](sideband_split_settings& next) { next.taps = std::move(taps); });
}

std::vector<message_port> sideband_split_cf::message_ports()
{
    return { { "taps",
               [this](const number_rows& rows) { set_taps(real_taps(single_row(rows))); } } };
}

} // namespace gr::halfband::kernel
