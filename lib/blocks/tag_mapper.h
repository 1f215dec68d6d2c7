#pragma once

#include <gnuradio/halfband/kernel/filter.h>
#include <gnuradio/tags.h>

#include <cstdint>
#include <optional>
#include <vector>

namespace gr::halfband {

enum class mixer_side : std::uint8_t { none, input, output };

//! What decides where the tags of one output go, and what they say there.
struct stream_timing {
    kernel::position_map ratio;
    bool aligned;
    mixer_side mixer;
    //! In Hz, or 0 if it is not known.
    double input_rate;
};

stream_timing stream_timing_of(const kernel::filter& filter);

/*!
 * Holds each tag until its sample comes out of the filter, and keeps rx_rate, rx_time and
 * rx_freq true. It counts samples itself, as unlock() can reset the runtime's counters.
 */
class tag_mapper
{
public:
    explicit tag_mapper(const stream_timing& timing);

    /*!
     * From the tags on the inputs of one step to those on its outputs. The offsets of both count
     * from the start of the step, and rise.
     */
    const std::vector<gr::tag_t>& map(const std::vector<gr::tag_t>& tags,
                                      const kernel::filter::progress& step);

private:
    struct waiting_tag {
        gr::tag_t tag;
        //! The input rate at this sample, if it is known.
        std::optional<double> rate;
        //! Set if this is no tag, but the place where a mixer on the input was retuned.
        std::optional<double> centre;
    };

    void accept(const gr::tag_t& arriving);
    bool belongs_on_last_output(const gr::tag_t& tag) const;
    void follow_centre(double centre);
    void
    release(const waiting_tag& waiting, std::uint64_t output, const kernel::filter::progress& step);
    void mark_frequency(std::uint64_t output, std::optional<double> rate);

    stream_timing d_timing;
    std::uint64_t d_consumed = 0;
    std::uint64_t d_produced = 0;
    std::uint64_t d_last_of_burst = 0;
    std::optional<double> d_rate;
    std::optional<double> d_newest_centre;
    //! These two hold for the samples that are leaving.
    double d_centre = 0;
    std::optional<gr::tag_t> d_input_frequency;
    std::vector<waiting_tag> d_waiting;
    std::vector<gr::tag_t> d_released;
    pmt::pmt_t d_rate_key = pmt::intern("rx_rate");
    pmt::pmt_t d_time_key = pmt::intern("rx_time");
    pmt::pmt_t d_frequency_key = pmt::intern("rx_freq");
};

} // namespace gr::halfband
