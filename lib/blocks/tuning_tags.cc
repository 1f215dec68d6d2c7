#include "blocks/tuning_tags.h"

namespace gr::halfband {

void tuning_tags::obey(const gr::tag_t& tag, std::int64_t at)
{
    const bool receives = d_converter.mixing().output_stage == nullptr;
    obey_or_log(tag, *d_log, [&] {
        if (pmt::eq(tag.key, d_frequency_key)) {
            d_converter.set_frequency_at(number_in(tag), at);
        } else if (pmt::eq(tag.key, rx_freq()) && receives && d_converter.center()) {
            d_converter.set_center_at(number_in(tag), at);
        } else if (const auto time = time_in(tag)) {
            d_converter.set_time(at, time->first, time->second);
        }
    });
}

} // namespace gr::halfband
