#include "kernel/fir/stage_layouts.h"

#include <gnuradio/halfband/kernel/bands.h>

namespace gr::halfband::kernel {
namespace {

//! One stage for each band, which share an input or add up to one output.
class two_stages : public engine
{
public:
    void seek(std::int64_t position) noexcept override
    {
        d_low->seek(position);
        d_high->seek(position);
    }

    void archive(state_archive& state) override
    {
        d_low->archive(state);
        d_high->archive(state);
    }

    void mute() noexcept override {} // Their input is floats.

protected:
    two_stages(std::unique_ptr<engine> low, std::unique_ptr<engine> high, bool merges)
        : engine(joint_traits(low->traits(), merges)),
          d_low(std::move(low)),
          d_high(std::move(high))
    {
    }

    std::unique_ptr<engine> d_low;
    std::unique_ptr<engine> d_high;

private:
    static engine_traits joint_traits(engine_traits traits, bool merges)
    {
        (merges ? traits.shape.input_streams : traits.shape.output_streams) = 2;
        return traits;
    }
};

class splitter final : public two_stages
{
public:
    splitter(std::unique_ptr<engine> low, std::unique_ptr<engine> high)
        : two_stages(std::move(low), std::move(high), false)
    {
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        d_high->run(in, n, out.only(1));
        return d_low->run(in, n, out.only(0));
    }
};

//! The high band's stage is negated, so that its output is to be subtracted.
class merger final : public two_stages
{
public:
    merger(std::unique_ptr<engine> low, std::unique_ptr<engine> high, const simd::routines& simd)
        : two_stages(std::move(low), std::move(high), true),
          d_simd(simd),
          d_width(shape().input_bytes / sizeof(float)),
          d_raised(2 * chunk_values)
    {
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        for (std::size_t done = 0; done < n; done += chunk_values / d_width) {
            const std::size_t count = std::min(n - done, chunk_values / d_width);
            const input_view bands = in.after(done * shape().input_bytes);
            auto* const sum = out.after(2 * done * shape().output_bytes).as<float>();
            d_low->run(bands.only(0), count, output_view::at(sum));
            d_high->run(bands.only(1), count, output_view::at(d_raised.data()));
            d_simd.subtract_from(sum, 1, d_raised.data(), 2 * count * d_width, sum);
        }
        return 2 * n;
    }

private:
    const simd::routines& d_simd;
    std::size_t d_width;
    aligned_vector<float> d_raised;
};

void negate(std::vector<double>& taps)
{
    for (double& tap : taps) {
        tap = -tap;
    }
}

//! The taps backwards. Their delay is what the filter's own lacks of its whole length.
polyphase reversed(polyphase filter)
{
    std::swap(filter.branch, filter.other);
    std::reverse(filter.branch.begin(), filter.branch.end());
    std::reverse(filter.other.begin(), filter.other.end());
    filter.group_delay = filter.memory - filter.group_delay;
    return filter;
}

//! H(-z), if the branch is the even phase.
polyphase mirrored(polyphase filter)
{
    filter.centre = -filter.centre;
    return filter;
}

} // namespace

std::shared_ptr<engine> make_engine(const band_settings& settings)
{
    const simd::routines& simd = simd::active_routines();
    const polyphase filter = checked_polyphase(settings.taps);
    const bool minimum_phase = !filter.is_linear_phase() && !settings.taps.recursive;
    const auto make = [&](const polyphase& taps, bool difference_too = false) {
        stage_layout layout = settings.merges ? halfband_interpolator(taps, settings.samples)
                                              : halfband_decimator(taps, settings.samples);
        layout.difference_too = difference_too;
        return make_stage(layout, settings.aligned, simd);
    };
    if (!settings.merges) {
        // Vaidyanathan's orthogonal bank takes the mirrored, reversed taps for the high band.
        return minimum_phase
                   ? std::make_shared<splitter>(make(filter), make(mirrored(reversed(filter))))
                   : std::shared_ptr<engine>(make(filter, true));
    }
    if (settings.taps.recursive) {
        // Each phase of the input meets the path that it missed in the split.
        polyphase high = filter;
        negate(high.branch);
        return std::make_shared<merger>(make(filter), make(high), simd);
    }
    return std::make_shared<merger>(make(minimum_phase ? reversed(filter) : filter),
                                    make(mirrored(filter)), simd);
}

void band_filter::set_taps(filter_taps taps)
{
    change([&](band_settings& next) { next.taps = std::move(taps); });
}

std::vector<message_port> band_filter::message_ports()
{
    return { { "taps",
               [this](const number_rows& rows) { set_taps(real_taps(single_row(rows))); } } };
}

} // namespace gr::halfband::kernel
