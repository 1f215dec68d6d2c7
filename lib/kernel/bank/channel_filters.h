#pragma once

#include "kernel/bank/channel_route.h"

namespace gr::halfband::kernel {

//! One channel's own state for one route. Its outputs have their numbers in the whole stream.
class channel_filters
{
public:
    //! It can make up for a gap of `backlog` inputs, which the filters before it had held back.
    channel_filters(std::shared_ptr<const channel_route> route, std::size_t hop, double backlog);

    const channel_route& route() const noexcept { return *d_route; }
    //! The most inputs for one call of run().
    std::size_t longest_run() const noexcept { return d_longest_run; }

    //! Starts from silence at an input. Any outputs from `next_output` to its own first are zeros.
    void start(std::int64_t input, std::int64_t next_output) noexcept;
    void tune(const oscillator& carrier) noexcept;

    //! For a route with no front. A null stands for silence.
    void run(const std::byte* in, std::size_t n) noexcept;
    //! For one with a front: takes the block that ends before input `end`.
    void run(shared_spectrum& input, std::int64_t end) noexcept;

    //! Takes the outputs from number `first` on, as far as it has them and before `limit`.
    std::pair<const std::complex<float>*, std::size_t> take(std::int64_t first,
                                                            std::int64_t limit) noexcept;

private:
    //! Drops what has been taken, and returns the place for new outputs.
    float* make_room() noexcept;

    std::shared_ptr<const channel_route> d_route;
    std::shared_ptr<engine> d_engine;
    oscillator d_carrier;
    std::size_t d_longest_run;
    std::size_t d_longest_gap;
    aligned_vector<std::complex<float>> d_made;
    //! The numbers of the first that it holds, of the first still wanted, and of the next to come.
    std::int64_t d_first = 0;
    std::int64_t d_wanted = 0;
    std::int64_t d_end = 0;
};

} // namespace gr::halfband::kernel
