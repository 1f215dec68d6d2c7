#include "blocks/bursts.h"
#include "blocks/input_state.h"
#include "blocks/input_tags.h"
#include "blocks/tag_mapper.h"
#include "blocks/tuning_tags.h"
#include "kernel/support/refuse.h"

#include <gnuradio/halfband/filter_block.h>

#include <algorithm>

namespace gr::halfband {

filter_block::filter_block(const std::string& name, std::unique_ptr<kernel::filter> filter)
    : buffered_block(name, filter->shape()),
      d_filter(std::move(filter)),
      d_bursts(std::make_unique<bursts>(*d_filter, d_logger))
{
    if (auto* const converter = dynamic_cast<kernel::tuner*>(d_filter.get())) {
        d_tuning = std::make_unique<tuning_tags>(*converter, d_logger);
    }
    add_ports(d_filter->message_ports());
}

filter_block::~filter_block() = default;

void filter_block::set_frequency_tag(const std::string& key)
{
    if (!d_tuning) {
        kernel::refuse("only a downconverter or an upconverter has a frequency to tag");
    }
    d_tuning->set_frequency_tag(key);
}

std::string filter_block::frequency_tag() const
{
    return d_tuning ? d_tuning->frequency_tag() : "";
}

void filter_block::set_length_tag(const std::string& key) { d_bursts->set_length_tag(key); }

std::string filter_block::length_tag() const { return d_bursts->length_tag(); }

bool filter_block::start()
{
    restore_relative_rate();
    warn(d_filter->take_warning());
    // A merge passes on the tags of its first input alone.
    d_arriving.assign(std::min(shape().input_streams, shape().output_streams), {});
    if (is_new_run()) {
        d_filter->reset();
        d_leaving.assign(shape().output_streams, tag_mapper(stream_timing_of(*d_filter)));
        d_bursts->end_burst();
    }
    return true;
}

bool filter_block::must_finish() const
{
    if (!d_filter->aligned() || d_filter->flush_count() == 0) {
        return false;
    }
    for (unsigned input = 0; input < shape().input_streams; ++input) {
        if (items_until_end(*this, input) == 0) {
            return true;
        }
    }
    return false;
}

void filter_block::forecast(int /*noutput_items*/, gr_vector_int& ninput_items_required)
{
    // The kernel takes any input into any room, and may still owe outputs from the last call.
    const int required = d_filter->owed() != 0 || must_finish() ? 0 : 1;
    std::fill(ninput_items_required.begin(), ninput_items_required.end(), required);
}

void filter_block::end_burst()
{
    d_filter->finish();
    d_bursts->end_burst();
}

void filter_block::pass_tags(const kernel::filter::progress& step,
                             std::size_t consumed,
                             std::size_t produced)
{
    std::vector<gr::tag_t>* tags = nullptr;
    for (unsigned stream = 0; stream < d_leaving.size(); ++stream) {
        // Both outputs of a split have the tags of its one input.
        if (stream < d_arriving.size()) {
            tags = &d_arriving[stream].consume(nitems_read(stream) + consumed, step.consumed);
            stream == 0 ? d_bursts->pass(*tags, step.consumed) : d_bursts->scale_lengths(*tags);
        }
        send_tags(stream, *tags, step, produced);
    }
}

int filter_block::general_work(int noutput_items,
                               gr_vector_int& ninput_items,
                               gr_vector_const_void_star& input_items,
                               gr_vector_void_star& output_items)
{
    const auto room = static_cast<std::size_t>(noutput_items);
    // Input that finds no room must not have its tags searched in every call.
    const double fitting =
        (noutput_items + 1) / d_filter->positions().rate() + d_filter->held_back() + 1;
    const auto n_in = static_cast<std::size_t>(
        std::min<double>(*std::min_element(ninput_items.begin(), ninput_items.end()), fitting));
    read_tags(n_in);
    const auto in = kernel::input_view::listed(input_items.data());
    const auto out = kernel::output_view::listed(output_items.data());
    if (n_in == 0 && must_finish()) {
        end_burst();
    }
    std::size_t consumed = 0;
    std::size_t produced = 0;
    while (produced < room) {
        // A packet's length has been scaled already, so its timing must stay.
        if (!d_bursts->in_packet()) {
            d_filter->follow_drift();
            d_filter->follow_rates();
        }
        // Owed outputs go first, as they may be those of the burst before.
        const bool owes = d_filter->owed() != 0;
        if (!owes && consumed == n_in) {
            break;
        }
        const std::uint64_t start = nitems_read(0) + consumed;
        const bursts::stretch next =
            d_bursts->next(d_arriving[0].waiting(), start, owes ? 0 : n_in - consumed);
        if (d_tuning) {
            d_arriving[0].preview(start + next.samples, [&](const gr::tag_t& tag) {
                d_tuning->obey(tag, d_filter->mixer_sample(tag.offset - start));
            });
        }
        const kernel::filter::progress step =
            d_filter->advance(in.after(consumed * shape().input_bytes), next.samples,
                              out.after(produced * shape().output_bytes), room - produced);
        pass_tags(step, consumed, produced);
        consumed += step.consumed;
        produced += step.produced;
        if (next.ends_burst && step.consumed == next.samples) {
            end_burst();
        }
    }
    warn(d_filter->take_notice());
    consume_each(static_cast<int>(consumed));
    return static_cast<int>(produced);
}

} // namespace gr::halfband
