#include "kernel/stream/cascade.h"

#include "kernel/support/refuse.h"

#include <numeric>

namespace gr::halfband::kernel {
namespace {

using stage_list = std::vector<std::unique_ptr<engine>>;

constexpr double largest_joint_term = 0x1p52;

void multiply_ratio(stream_shape& total, const stream_shape& stage)
{
    const std::uint64_t up = std::gcd(total.interpolation, stage.decimation);
    const std::uint64_t down = std::gcd(total.decimation, stage.interpolation);
    const auto product = [](std::uint64_t a, std::uint64_t b) {
        if (static_cast<double>(a) * static_cast<double>(b) > largest_joint_term) {
            refuse("the ratio of these stages has a term above 2^52; use smaller factors");
        }
        return a * b;
    };
    total.interpolation = product(total.interpolation / up, stage.interpolation / down);
    total.decimation = product(total.decimation / down, stage.decimation / up);
}

engine_traits joint_traits(const stage_list& stages)
{
    const stream_shape& last = stages.back()->shape();
    engine_traits joint = {
        { stages.front()->shape().input_bytes, last.output_bytes, last.output_streams }, 0, 0
    };
    joint.aligned = stages.front()->traits().aligned;
    for (const auto& stage : stages) {
        const double rate = joint.shape.rate();
        joint.delay += stage->traits().delay / rate;
        joint.warm_up += stage->traits().warm_up / rate;
        joint.centre += stage->traits().centre * rate;
        joint.fades = joint.fades || stage->traits().fades;
        joint.steering = stage->traits().steering;
        multiply_ratio(joint.shape, stage->shape());
    }
    return joint;
}

class cascade final : public engine
{
public:
    cascade(stage_list stages, std::size_t link_bytes)
        : engine(joint_traits(stages)), d_stages(std::move(stages))
    {
        seek(0);
        for (const auto& stage : d_stages) {
            adopt_controls(*stage);
        }
        for (std::size_t index = 0; index + 1 < d_stages.size(); ++index) {
            const std::size_t bytes = d_stages[index]->shape().output_bytes;
            const std::size_t capacity =
                std::max(link_bytes / bytes, d_stages[index]->most_outputs());
            d_links.push_back({ aligned_vector<std::byte>(capacity * bytes), capacity });
        }
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        d_out = out;
        d_written = 0;
        feed(d_stages[0]->skips(n) ? 1 : 0, in[0], n);
        for (std::size_t index = 0; index < d_links.size(); ++index) {
            drain(index);
        }
        return d_written;
    }

    void seek(std::int64_t position) noexcept override
    {
        for (const auto& stage : d_stages) {
            stage->seek(position);
            position = stage->outputs_after(position);
        }
    }

    void archive(state_archive& state) override
    {
        for (const auto& stage : d_stages) {
            stage->archive(state);
        }
    }

    void mute() noexcept override { d_stages.front()->mute(); }

    double shortfall() const noexcept override
    {
        double total = 0;
        for (const auto& stage : d_stages) {
            total =
                total * stage->shape().rate() / (1 - stage->traits().steering) + stage->shortfall();
        }
        return total;
    }

    std::int64_t outputs_after(std::int64_t position) const noexcept override
    {
        for (const auto& stage : d_stages) {
            position = stage->outputs_after(position);
        }
        return position;
    }

    std::size_t most_outputs() const noexcept override
    {
        std::int64_t count = 1;
        for (const auto& stage : d_stages) {
            count = stage->shape().positions().outputs_before(count);
        }
        return with_steering(count, traits().steering);
    }

private:
    // A later stage waits for a full buffer, or it would run on ever smaller scraps.
    struct link {
        aligned_vector<std::byte> bytes;
        //! At least what one input can release, so that an empty link always lets a stage run.
        std::size_t capacity;
        std::size_t samples = 0;
    };

    // NOLINTNEXTLINE(misc-no-recursion): one level for each stage
    void feed(std::size_t index, const std::byte* in, std::size_t n) noexcept
    {
        engine& stage = *d_stages[index];
        const stream_shape& shape = stage.shape();
        if (index == d_links.size()) {
            d_written +=
                stage.run(input_view::at(in), n, d_out.after(d_written * shape.output_bytes));
            return;
        }
        link& next = d_links[index];
        while (n != 0) {
            const auto room = static_cast<std::int64_t>(next.capacity - next.samples);
            const std::size_t count =
                std::min<std::size_t>(n, shape.positions().input_at(room).quotient);
            if (count == 0) {
                drain(index);
                continue;
            }
            next.samples +=
                stage.run(input_view::at(in), count,
                          output_view::at(&next.bytes[next.samples * shape.output_bytes]));
            in += count * shape.input_bytes;
            n -= count;
        }
    }

    // NOLINTNEXTLINE(misc-no-recursion)
    void drain(std::size_t index) noexcept
    {
        feed(index + 1, d_links[index].bytes.data(), std::exchange(d_links[index].samples, 0));
    }

    stage_list d_stages;
    std::vector<link> d_links;
    output_view d_out;
    std::size_t d_written = 0;
};

} // namespace

std::shared_ptr<engine> make_cascade(stage_list stages, std::size_t link_bytes)
{
    if (stages.size() == 1) {
        return std::move(stages.front());
    }
    return std::make_shared<cascade>(std::move(stages), link_bytes);
}

} // namespace gr::halfband::kernel
