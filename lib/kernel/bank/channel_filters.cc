#include "kernel/bank/channel_filters.h"

#include "kernel/stream/mixers.h"

namespace gr::halfband::kernel {
namespace {

constexpr double most_inputs = 65536;
constexpr double most_outputs = 4096;
const std::array<std::complex<float>, 4096> zeros{};

std::size_t outputs_for(const channel_route& route, double inputs)
{
    return static_cast<std::size_t>(inputs * route.ratio.rate()) + 2;
}

} // namespace

channel_filters::channel_filters(std::shared_ptr<const channel_route> route,
                                 std::size_t hop,
                                 double backlog)
    : d_route(std::move(route)),
      d_engine(d_route->rest ? make_engine(*d_route->rest) : nullptr),
      d_longest_run(d_route->front ? hop
                                   : static_cast<std::size_t>(std::clamp(
                                         most_outputs / d_route->ratio.rate(), 1.0, most_inputs)))
{
    // Each stage may give an output early, and so ahead of those that are due.
    const std::size_t early = d_engine ? 3 * d_engine->most_outputs() + 8 : 0;
    d_longest_gap = outputs_for(*d_route, backlog) + early;
    d_made.resize(outputs_for(*d_route, static_cast<double>(d_longest_run)) + d_longest_gap +
                  early);
}

void channel_filters::start(std::int64_t input, std::int64_t next_output) noexcept
{
    if (const auto& front = d_route->front) {
        const auto taken_out = static_cast<std::int64_t>(d_route->aligned ? front->delay() : 0);
        input = (input - taken_out) / static_cast<std::int64_t>(front->factor());
    }
    if (d_engine) {
        d_engine->seek(input);
    }
    d_end = d_engine ? d_engine->outputs_after(input) : input;
    d_wanted = next_output;
    d_first = std::clamp(next_output, d_end - static_cast<std::int64_t>(d_longest_gap), d_end);
    std::fill_n(d_made.begin(), d_end - d_first, 0);
}

void channel_filters::tune(const oscillator& carrier) noexcept
{
    d_carrier = carrier;
    if (!d_route->front) {
        d_engine->mixers()[0]->tune({ carrier, {} });
    }
}

void channel_filters::run(const std::byte* in, std::size_t n) noexcept
{
    auto* const out = reinterpret_cast<std::complex<float>*>(make_room());
    std::size_t made = 0;
    if (in != nullptr) {
        made = d_engine->run(input_view::at(in), n, output_view::at(out));
    } else {
        d_engine->mute();
        for (std::size_t done = 0; done < n; done += zeros.size()) {
            made += d_engine->run(input_view::at(zeros.data()), std::min(n - done, zeros.size()),
                                  output_view::at(out + made));
        }
    }
    d_end += static_cast<std::int64_t>(made);
}

void channel_filters::run(shared_spectrum& input, std::int64_t end) noexcept
{
    const bin_filter& front = *d_route->front; // NOLINT(bugprone-unchecked-optional-access)
    float* const out = make_room();
    std::size_t made = input.sizes().hop / front.factor();
    front.run(input, d_carrier, end, d_engine ? input.scratch(0) : out);
    if (d_engine) {
        made = d_engine->run(input_view::at(input.scratch(0)), made, output_view::at(out));
    }
    d_end += static_cast<std::int64_t>(made);
}

std::pair<const std::complex<float>*, std::size_t>
channel_filters::take(std::int64_t first, std::int64_t limit) noexcept
{
    first = std::max(first, d_first);
    d_wanted = std::max(first, std::min(limit, d_end));
    return { d_made.data() + (std::min(first, d_end) - d_first), d_wanted - first };
}

float* channel_filters::make_room() noexcept
{
    const std::int64_t kept = std::clamp(d_wanted, d_first, d_end);
    if (kept != d_first) {
        std::copy(d_made.begin() + (kept - d_first), d_made.begin() + (d_end - d_first),
                  d_made.begin());
        d_first = kept;
    }
    return reinterpret_cast<float*>(d_made.data() + (d_end - d_first));
}

} // namespace gr::halfband::kernel
