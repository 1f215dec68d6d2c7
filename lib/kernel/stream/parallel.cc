#include "kernel/stream/parallel.h"

#include "kernel/support/refuse.h"

namespace gr::halfband::kernel {
namespace {

engine_traits for_streams(engine_traits traits, std::size_t streams)
{
    traits.shape.input_streams = traits.shape.output_streams = streams;
    return traits;
}

class parallel final : public engine
{
public:
    explicit parallel(std::vector<std::shared_ptr<engine>> copies)
        : engine(for_streams(copies[0]->traits(), copies.size())), d_copies(std::move(copies))
    {
        for (const auto& copy : d_copies) {
            adopt_controls(*copy);
        }
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        std::size_t made = 0;
        for (std::size_t stream = 0; stream < d_copies.size(); ++stream) {
            made = d_copies[stream]->run(in.only(stream), n, out.only(stream));
        }
        return made;
    }

    void seek(std::int64_t position) noexcept override
    {
        for (const auto& copy : d_copies) {
            copy->seek(position);
        }
    }

    void archive(state_archive& state) override
    {
        for (const auto& copy : d_copies) {
            copy->archive(state);
        }
    }

    void mute() noexcept override
    {
        for (const auto& copy : d_copies) {
            copy->mute();
        }
    }

    double shortfall() const noexcept override { return d_copies[0]->shortfall(); }
    std::size_t most_outputs() const noexcept override { return d_copies[0]->most_outputs(); }

    std::int64_t outputs_after(std::int64_t position) const noexcept override
    {
        return d_copies[0]->outputs_after(position);
    }

private:
    std::vector<std::shared_ptr<engine>> d_copies;
};

} // namespace

std::shared_ptr<engine> make_parallel(int streams,
                                      const std::function<std::shared_ptr<engine>()>& make)
{
    constexpr int most = max_streams;
    if (streams < 1 || streams > most) {
        refuse_setting("streams", streams, std::clamp(streams, 1, most), "must be from 1 to ",
                       most);
    }
    std::vector<std::shared_ptr<engine>> copies(streams);
    std::generate(copies.begin(), copies.end(), make);
    return streams == 1 ? copies[0] : std::make_shared<parallel>(std::move(copies));
}

} // namespace gr::halfband::kernel
