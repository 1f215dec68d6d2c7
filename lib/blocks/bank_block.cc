#include "blocks/bank_tags.h"
#include "blocks/channel_rows.h"
#include "blocks/input_state.h"
#include "blocks/input_tags.h"
#include "blocks/tag_mapper.h"

#include <gnuradio/halfband/bank_block.h>
#include <gnuradio/io_signature.h>

namespace gr::halfband {

bank_block::bank_block(const std::string& name, std::unique_ptr<kernel::channel_bank> bank)
    : buffered_block(name, bank->shape()), d_bank(std::move(bank))
{
    add_ports(d_bank->message_ports());
}

bank_block::~bank_block() = default;

void bank_block::use_vector()
{
    d_rows = std::make_unique<channel_rows>(d_bank->channels(), d_bank->require_one_rate());
    set_output_signature(
        gr::io_signature::make(1, 1, d_bank->channels() * static_cast<int>(sizeof(gr_complex))));
    // A default buffer holds only a few long vectors, and would make many short calls of one step.
    const double rows = 4 * static_cast<double>(d_bank->hop()) * d_rows->ratio().rate();
    set_min_output_buffer(0, static_cast<long>(std::min(rows, 0x1p23 / d_bank->channels())));
}

bool bank_block::start()
{
    restore_relative_rate();
    d_arriving.assign(1, {});
    if (is_new_run()) {
        d_bank->reset();
        d_tags = std::make_unique<bank_tags>(d_bank->hop());
        d_produced.assign(d_rows ? 1 : d_bank->channels(), 0);
        // No one frequency is that of a vector.
        d_leaving.assign(d_produced.size(),
                         tag_mapper({ d_bank->aligned(), mixer_side::none, true }));
        d_parcels.clear();
        d_has_ended = false;
        if (d_rows) {
            d_rows->clear();
            d_vector_delay = d_bank->delay(0);
        }
    }
    return true;
}

bool bank_block::must_finish() const { return !d_has_ended && items_until_end(*this) == 0; }

void bank_block::forecast(int /*noutput_items*/, gr_vector_int& ninput_items_required)
{
    ninput_items_required[0] =
        !d_parcels.empty() || d_bank->is_finishing() || must_finish() ? 0 : 1;
}

//! Moves the centre by a tag on the next input. Returns how many of `n` come before another such.
std::size_t bank_block::obey_tags(std::uint64_t start, std::size_t n)
{
    for (const gr::tag_t& tag : d_arriving[0].waiting()) {
        if (!d_bank->center() || tag.offset >= start + n) {
            break;
        }
        if (pmt::eq(tag.key, rx_freq())) {
            if (tag.offset != start) {
                return tag.offset - start;
            }
            obey_or_log(tag, *d_logger, [&] { d_bank->set_center(number_in(tag)); });
        }
    }
    return n;
}

void bank_block::collect_channels()
{
    for (const kernel::channel_bank::output& made : d_bank->outputs()) {
        const auto output = static_cast<unsigned>(made.channel);
        if (made.step.starts_stream) {
            d_leaving[output] = tag_mapper({ d_bank->aligned(), mixer_side::input, true });
        }
        send_tags(output, d_tags->of(made), made.step, d_produced[output]);
        d_parcels.push_back({ output, made.samples, made.step.produced });
    }
}

void bank_block::collect_rows(const std::vector<gr::tag_t>& tags, std::size_t consumed)
{
    const bool is_last = d_has_ended && !d_bank->is_finishing();
    const auto [samples, rows] = d_rows->add(*d_bank, consumed, is_last);
    kernel::filter::progress step = { consumed, rows, d_vector_delay, 0,
                                      is_last && rows != 0 && d_bank->aligned() };
    step.positions = step.ratio = d_rows->ratio();
    step.input_rate = d_bank->input_rate();
    send_tags(0, tags, step, d_produced[0]);
    d_parcels.push_back({ 0, samples, rows });
}

//! Says whether all have gone.
bool bank_block::send_parcels(gr_vector_void_star& output_items, std::size_t room)
{
    const std::size_t width = d_rows ? d_bank->channels() : 1;
    for (parcel& each : d_parcels) {
        std::size_t& produced = d_produced[each.output];
        const std::size_t items = std::min(each.items, room - produced);
        std::copy_n(each.samples, items * width,
                    static_cast<gr_complex*>(output_items[each.output]) + produced * width);
        each = { each.output, each.samples + items * width, each.items - items };
        produced += items;
    }
    const auto is_empty = [](const parcel& each) { return each.items == 0; };
    d_parcels.erase(std::remove_if(d_parcels.begin(), d_parcels.end(), is_empty), d_parcels.end());
    return d_parcels.empty();
}

int bank_block::general_work(int noutput_items,
                             gr_vector_int& ninput_items,
                             gr_vector_const_void_star& input_items,
                             gr_vector_void_star& output_items)
{
    const auto n_in = static_cast<std::size_t>(ninput_items[0]);
    read_tags(n_in);
    const auto in = kernel::input_view::at(input_items[0]);
    std::size_t consumed = 0;
    while (send_parcels(output_items, noutput_items)) {
        const std::uint64_t start = nitems_read(0) + consumed;
        const bool ends_now = n_in == 0 && must_finish();
        if (ends_now) {
            d_has_ended = true;
            d_bank->finish(false);
        } else if (consumed == n_in && !d_bank->is_finishing()) {
            break;
        }
        const std::size_t taken = d_bank->advance(in.after(consumed * d_bank->format().bytes())[0],
                                                  obey_tags(start, n_in - consumed));
        const std::vector<gr::tag_t>& tags = d_arriving[0].consume(start, taken);
        if (d_rows) {
            collect_rows(tags, taken);
        } else {
            d_tags->add(tags, taken);
            collect_channels();
        }
        consumed += taken;
    }
    for (unsigned output = 0; output < d_produced.size(); ++output) {
        if (d_produced[output] != 0) {
            produce(static_cast<int>(output),
                    static_cast<int>(std::exchange(d_produced[output], 0)));
        }
    }
    warn(d_bank->take_notice());
    consume_each(static_cast<int>(consumed));
    return WORK_CALLED_PRODUCE;
}

} // namespace gr::halfband
