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
    bool aligned;
    mixer_side mixer;
    //! Whether its first output gets an rx_rate and an rx_freq, though none has come in.
    bool announces = false;
};

stream_timing stream_timing_of(const kernel::filter& filter);

/*!
 * Holds each tag until its sample comes out of the filter, and keeps rx_rate, rx_time and
 * rx_freq true. It counts samples itself, as unlock() can reset the runtime's counters.
 */
class tag_mapper
{
public:
    explicit tag_mapper(const stream_timing& timing) : d_timing(timing) {}

    /*!
     * From the tags on the inputs of one step to those on its outputs. The offsets of both count
     * from the start of the step, and rise. Those below 0 are of inputs that were dropped.
     */
    const std::vector<gr::tag_t>& map(const std::vector<gr::tag_t>& tags,
                                      const kernel::filter::progress& step);

    //! The next step follows a gap: in the input, of which some was dropped, or else in the output.
    void interrupt(std::int64_t dropped);

private:
    using progress = kernel::filter::progress;

    //! The input frequency that moves to 0 Hz, or else the radio frequency there.
    struct tuning {
        double centre = 0;
        std::optional<double> radio;
    };

    //! A tag, or else the place of a retune or of a gap.
    struct event {
        std::int64_t input;
        //! The input rate at this sample, if it is known.
        std::optional<double> rate;
        gr::tag_t tag{};
        std::optional<tuning> retune{};
        std::int64_t dropped = 0;
    };

    void begin_stream();
    void follow_rates(const progress& step);
    void follow_tuning(const progress& step);
    void announce(const std::vector<gr::tag_t>& tags, const progress& step);
    void accept(const gr::tag_t& arriving, const progress& step);
    bool belongs_on_last_output(const event& waiting) const;
    void release(const event& waiting, std::int64_t output, const progress& step);
    void move_clock_to(std::int64_t input);
    void mark_changes(const progress& step);
    void mark_time(std::int64_t output, const progress& step);
    void mark_frequency(std::int64_t output, std::optional<double> rate, const progress& step);
    void withdraw(const pmt::pmt_t& key, std::int64_t output);
    gr::tag_t& emit(const gr::tag_t& tag, std::int64_t output);

    stream_timing d_timing;
    std::int64_t d_consumed = 0;
    std::int64_t d_produced = 0;
    std::int64_t d_last_of_burst = 0;
    std::optional<progress> d_last_step;
    std::optional<double> d_rate;
    std::optional<tuning> d_newest_tuning;
    //! Whether the next output must say so.
    bool d_rate_changed = false;
    bool d_time_changed = false;
    //! The output in this step that has such tags, which those that come in replace.
    std::optional<std::int64_t> d_marked;
    //! These three hold for the samples that are leaving.
    tuning d_tuning;
    std::optional<gr::tag_t> d_input_frequency;
    std::optional<event> d_clock;
    std::vector<event> d_waiting;
    std::vector<gr::tag_t> d_released;
};

} // namespace gr::halfband
