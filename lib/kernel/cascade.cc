#include "cascade.h"

#include "aligned.h"
#include "delay_lines.h"

#include <algorithm>

namespace gr::halfband::kernel {
namespace {

constexpr std::size_t link_bytes = 2 * piece_values * sizeof(float);

class cascade final : public engine
{
public:
    cascade(std::vector<std::unique_ptr<engine>> stages,
            const stream_shape& shape,
            double delay,
            double centre)
        : engine(shape, delay, centre), d_stages(std::move(stages)), d_links(d_stages.size() - 1)
    {
    }

    std::size_t run(const std::byte* in, std::size_t n, output_pointers out) noexcept override
    {
        d_out = static_cast<std::byte*>(out[0]);
        d_written = 0;
        feed(0, in, n);
        for (std::size_t index = 0; index < d_links.size(); ++index) {
            drain(index);
        }
        return d_written;
    }

private:
    // A later stage waits for a full buffer, or it would run on ever smaller scraps.
    struct link {
        aligned_vector<std::byte> bytes = aligned_vector<std::byte>(link_bytes);
        std::size_t samples = 0;
    };

    // NOLINTNEXTLINE(misc-no-recursion): one level for each stage
    void feed(std::size_t index, const std::byte* in, std::size_t n) noexcept
    {
        engine& stage = *d_stages[index];
        const stream_shape& shape = stage.shape();
        if (index == d_links.size()) {
            d_written += stage.run(in, n, { d_out + d_written * shape.output_bytes, nullptr });
            return;
        }
        link& next = d_links[index];
        const std::size_t capacity = link_bytes / shape.output_bytes;
        while (n != 0) {
            const std::size_t count =
                std::min(n, (capacity - next.samples) * shape.decimation / shape.interpolation);
            next.samples +=
                stage.run(in, count, { &next.bytes[next.samples * shape.output_bytes], nullptr });
            in += count * shape.input_bytes;
            n -= count;
            if (next.samples == capacity) {
                drain(index);
            }
        }
    }

    // NOLINTNEXTLINE(misc-no-recursion)
    void drain(std::size_t index) noexcept
    {
        feed(index + 1, d_links[index].bytes.data(), std::exchange(d_links[index].samples, 0));
    }

    std::vector<std::unique_ptr<engine>> d_stages;
    std::vector<link> d_links;
    std::byte* d_out = nullptr;
    std::size_t d_written = 0;
};

} // namespace

std::shared_ptr<engine> make_cascade(std::vector<std::unique_ptr<engine>> stages)
{
    if (stages.size() == 1) {
        return std::move(stages.front());
    }
    stream_shape shape{ stages.front()->shape().input_bytes, stages.back()->shape().output_bytes };
    double delay = 0;
    double centre = 0;
    for (const auto& stage : stages) {
        delay += stage->delay() / shape.rate();
        centre += stage->centre() * shape.rate();
        shape.decimation *= stage->shape().decimation;
        shape.interpolation *= stage->shape().interpolation;
    }
    return std::make_shared<cascade>(std::move(stages), shape, delay, centre);
}

} // namespace gr::halfband::kernel
