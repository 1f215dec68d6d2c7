// Prints the response to an impulse at sample 0 from a kernel, and at sample 1 from a block.
// On the way it uses each kind of call that the headers offer.

#include <gnuradio/blocks/vector_sink.h>
#include <gnuradio/blocks/vector_source.h>
#include <gnuradio/halfband/blocks.h>
#include <gnuradio/top_block.h>

#include <iostream>

namespace halfband = gr::halfband;
namespace kernel = gr::halfband::kernel;

namespace {

const std::vector<float> taps = { -1, 0, 9, 16, 9, 0, -1 };

void make_each_block(const kernel::plan& halving)
{
    const std::vector<std::vector<float>> stages = { taps, taps };
    const std::vector<float> hilbert = { -1, 0, -9, 0, 9, 0, 1 };
    const std::vector<std::int32_t> integers = { -1, 0, 9, 16, 9, 0, -1 };
    const kernel::allpass_pair pair{ { 0.1, 0.6 } };

    halfband::decimator_cc::make(stages, true)->set_length_tag("packet_len");
    halfband::decimator_ff::make(pair)->set_taps(taps);
    halfband::interpolator_ff::make(taps);
    halfband::interpolator_cc::make(stages);
    halfband::real_to_iq_fc::make(taps, true);
    halfband::real_to_iq_sc::make(taps, false, 1.0 / 2048, 2048);
    halfband::iq_to_real_cf::make(taps, false, true);
    halfband::analytic_fc::make(hilbert, 16);
    halfband::sideband_fc::make(std::vector<std::complex<float>>{ { 0, -1 }, 2, { 0, 1 } });
    halfband::sideband_split_cf::make(hilbert);
    halfband::band_split_ff::make(taps);
    halfband::band_merge_cc::make(taps, true);
    halfband::decimator_ss::make(integers, 5);
    halfband::iq_corrector_cc::make()->kernel().set_imbalance(0.5, 2);
    halfband::iq_corrector_cc::make(1e5, 15, false);
    halfband::image_probe_c::make(48000, 1024)->set_frequency(3000);
    halfband::resampler_ff::make(halving)->kernel().set_plan(halving);
    halfband::upconverter::make(halving, 0.1, "ci8", std::nullopt, 0.0, true)->kernel().clipped();

    kernel::band_merge_ff merge(taps);
    std::vector<float> merged(merge.output_count(taps.size()));
    const kernel::input_pointers bands(taps.data(), taps.data());
    const kernel::output_pointers to = { merged.data(), nullptr };
    const kernel::filter::progress step = merge.advance(bands, 1, to);
    merge.run(merge.skip_input(bands, step.consumed), 1, merge.skip(to, step.produced));
    merge.load_state(merge.save_state());
}

} // namespace

int main()
{
    const kernel::plan_stage stage{ kernel::stage_kind::halfband, { taps.begin(), taps.end() }, 1, 2 };
    const kernel::plan halving{ 2, 1, { stage } };
    make_each_block(halving);

    std::vector<gr_complex> in(8);
    in[0] = 1;
    kernel::downconverter tuner(halving);
    const kernel::mixing_plan& rates = tuner.mixing();
    const kernel::stream_shape& shape = tuner.shape();
    std::vector<gr_complex> out(tuner.output_count(in.size()));
    tuner.process(in.data(), in.size(), out.data());

    std::swap(in[0], in[1]);
    const auto graph = gr::make_top_block("consumer");
    const halfband::downconverter::sptr block = halfband::downconverter::make(halving, 0.5, "cf32");
    block->kernel().set_frequency(0);
    block->set_large_input_buffer(!block->large_input_buffer());
    const auto sink = gr::blocks::vector_sink_c::make();
    graph->connect(gr::blocks::vector_source_c::make(in), 0, block, 0);
    graph->connect(block, 0, sink, 0);
    graph->run();

    for (const auto& samples : { out, sink->data() }) {
        for (const gr_complex sample : samples) {
            std::cout << sample.real() << ' ';
        }
    }
    return rates.input_rate == 2 && shape.decimation == 2 && block->delay() == 3 ? 0 : 1;
}
