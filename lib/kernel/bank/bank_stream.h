#pragma once

#include "kernel/bank/channel_filters.h"
#include "kernel/stream/mailbox.h"

#include <gnuradio/halfband/kernel/channel_bank.h>

#include <limits>

namespace gr::halfband::kernel {

//! What the other threads ask of a bank's stream. One of them writes at a time.
struct bank_requests {
    static constexpr double none = std::numeric_limits<double>::quiet_NaN();

    struct channel {
        std::atomic<double> frequency{ none };
        mailbox<channel_filters> filters;
    };

    explicit bank_requests(std::size_t count) : channels(count) {}

    std::vector<channel> channels;
    std::atomic<double> center{ none };
    //! Rises after each change.
    std::atomic<std::uint64_t> changes{ 0 };
    //! Odd while the centre and all the frequencies change together.
    std::atomic<std::uint64_t> conversions{ 0 };
};

//! The feeding thread's side of a bank: it follows the requests, and runs the channels.
class bank_stream
{
public:
    bank_stream(bank_requests& requests, shared_spectrum* input, double rate);

    std::size_t advance(const std::byte* in, std::size_t n) noexcept;
    const std::vector<channel_bank::output>& outputs() const noexcept { return d_outputs; }
    void finish(bool with_tails) noexcept;
    bool is_finishing() const noexcept { return d_phase == phase::finishing; }
    std::optional<std::int64_t> slowest_output() const noexcept;
    void reset() noexcept;
    const char* take_notice() noexcept { return d_notice.exchange(nullptr); }

private:
    enum class phase : std::uint8_t { streaming, finishing, over };

    struct channel {
        channel_filters* filters = nullptr;
        //! As last read from the requests.
        double frequency = bank_requests::none;
        bool is_running = false;
        bool is_outside = false;
        oscillator carrier;
        //! The input and the output that come next, and the output at which a finished stream ends.
        std::int64_t next_input = 0;
        std::int64_t next_output = 0;
        std::int64_t last_output = 0;
        filter::progress step{};
    };

    void follow_requests() noexcept;
    void follow(channel& each, channel_filters* offered, double center) noexcept;
    void start(channel& each, bool goes_on) noexcept;
    std::int64_t input_for(const channel_route& route) const noexcept;
    void deliver(std::size_t index) noexcept;

    bank_requests& d_requests;
    shared_spectrum* d_input;
    double d_rate;
    std::vector<channel> d_channels;
    std::vector<std::size_t> d_running;
    std::vector<channel_bank::output> d_outputs;
    std::optional<std::uint64_t> d_changes_seen;
    std::size_t d_longest_run = 0;
    //! The inputs so far, with and without the silence after the end.
    std::int64_t d_position = 0;
    std::int64_t d_inputs = 0;
    phase d_phase = phase::streaming;
    std::atomic<const char*> d_notice{ nullptr };
};

} // namespace gr::halfband::kernel
