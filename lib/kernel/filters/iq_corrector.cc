#include "kernel/probe/imbalance.h"
#include "kernel/probe/outliers.h"
#include "kernel/stream/delay_lines.h"
#include "kernel/stream/engine.h"
#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/iq_corrector.h>

#include <atomic>

namespace gr::halfband::kernel {
namespace {

using complex = std::complex<double>;

// The correction changes between blocks, which lie at fixed places in the stream.
constexpr std::size_t block_samples = 1024;
constexpr double least_averaging = 16 * block_samples;
constexpr double most_averaging = 0x1p40;
constexpr double degrees = 57.29577951308232;
// A block whose power is this far below that of its mean is a constant, which teaches nothing.
constexpr double constant_level = 1e-10;

//! Two floats that threads can exchange without a lock.
struct alignas(8) shared_correction {
    float real;
    float imaginary;
};

constexpr shared_correction none_asked = { 2, 0 };

engine_traits traits_for(int ntaps)
{
    const auto span = static_cast<double>(ntaps - 1);
    return { { complex_floats.bytes(), complex_floats.bytes() }, span / 2, span };
}

} // namespace

class corrector_engine final : public engine
{
public:
    corrector_engine(double averaging, int ntaps, bool remove_dc)
        : engine(traits_for(ntaps)),
          d_averaging(averaging),
          d_kept(std::exp(-static_cast<double>(block_samples) / averaging)),
          d_remove_dc(remove_dc),
          d_taps(ntaps),
          d_scaled(ntaps),
          d_lines({ complex_floats },
                  d_simd.find_loaders(complex_floats),
                  2 * d_taps.size(),
                  2 * block_samples)
    {
        if (ntaps > 1) {
            d_shaped.emplace(ntaps, averaging);
            d_block.resize(block_samples);
        }
        prepare_taps();
    }

    std::size_t run(input_view in, std::size_t n, output_view out) noexcept override
    {
        if (d_asked.load(std::memory_order_relaxed).real != none_asked.real) {
            const shared_correction asked = d_asked.exchange(none_asked);
            set_flat({ asked.real, asked.imaginary });
            prepare_taps();
        }
        for (std::size_t done = 0, count = 0; done < n; done += count) {
            count = std::min(n - done, block_samples - d_filled);
            const std::byte* const from = in[0] + done * shape().input_bytes;
            const auto* x = reinterpret_cast<const float*>(from);
            if (d_shaped) {
                d_lines.take(from, count, 2 * block_samples);
                x = d_lines.chunk(0);
            }
            d_simd.conjugate_filter(d_filter, x, 2 * count, out.as<float>() + 2 * done);
            if (!d_muted) {
                observe(x, count);
            }
        }
        return n;
    }

    void seek(std::int64_t /*position*/) noexcept override
    {
        d_lines.seek(0);
        d_muted = false;
        d_filled = 0;
        d_moments = {};
    }

    void mute() noexcept override
    {
        d_muted = true;
        d_filled = 0;
    }

    void archive(state_archive& state) override
    {
        bool learns = learning;
        shared_correction asked = d_asked;
        state(learns, asked, d_centre, d_flat, d_mean, d_blocks, d_moments, d_filled);
        state(d_outliers, d_opened_at_zero);
        state.whole(d_taps);
        state.whole(d_block);
        d_lines.archive(state);
        if (d_shaped) {
            d_shaped->archive(state);
        }
        if (state.loading()) {
            state_archive::require(d_filled < block_samples);
            learning = learns;
            d_asked = asked;
            prepare_taps();
        }
    }

    //! The feeding thread's call.
    void forget() noexcept
    {
        d_flat = {};
        d_outliers = {};
        d_mean = d_blocks = 0;
        if (d_shaped) {
            d_shaped->clear();
        }
        if (learning) {
            set_flat(0);
        }
        prepare_taps();
    }

    void ask_for(complex w) noexcept
    {
        learning = false;
        d_asked = shared_correction{ static_cast<float>(w.real()), static_cast<float>(w.imag()) };
    }

    complex correction() const noexcept
    {
        const shared_correction asked = d_asked;
        const shared_correction w = asked.real != none_asked.real ? asked : d_in_use.load();
        return { w.real, w.imaginary };
    }

    double averaging() const noexcept { return d_averaging; }
    bool removes_dc() const noexcept { return d_remove_dc; }

    std::atomic<bool> learning{ true };

private:
    void observe(const float* x, std::size_t count) noexcept
    {
        d_simd.add_moments(x, 2 * count, std::complex<float>(d_mean), d_moments);
        if (d_filled == 0) {
            d_opened_at_zero = x[0] == 0 && x[1] == 0;
        }
        if (d_shaped) {
            std::copy_n(reinterpret_cast<const std::complex<float>*>(x), count, &d_block[d_filled]);
        }
        d_filled = (d_filled + count) % block_samples;
        if (d_filled == 0) {
            learn(std::exchange(d_moments, {}));
        }
    }

    void learn(const simd::iq_moments& sums) noexcept
    {
        const complex mean = sums.sum / static_cast<double>(block_samples);
        double power = (sums.ii + sums.qq) / block_samples;
        complex square =
            complex(sums.ii - sums.qq, 2 * sums.iq) / static_cast<double>(block_samples);
        const bool constant =
            !(power - std::norm(mean) > 1e-5 * power + constant_level * std::norm(d_mean));
        const bool silent = constant && d_opened_at_zero;
        const bool sound = !silent && d_outliers.admits(sums.ii + sums.qq, sums.peak, d_kept);
        if (d_shaped && sound && learning && !constant) {
            d_shaped->feed(d_block.data(), block_samples);
        } else if (d_shaped) {
            d_shaped->skip();
        }
        if (!sound) {
            return;
        }
        d_blocks = d_kept * d_blocks + 1;
        d_mean += mean / d_blocks;
        if (d_blocks == 1) {
            square -= mean * mean;
            power -= std::norm(mean);
        }
        if (learning && !constant && d_shaped) {
            d_centre = d_shaped->update(d_taps.data()).value_or(d_centre);
        } else if (learning && !constant) {
            d_flat.add(square, power, d_kept);
            set_flat(d_flat.correction().value_or(d_centre));
        }
        prepare_taps();
    }

    void set_flat(complex w) noexcept
    {
        std::fill(d_taps.begin(), d_taps.end(), 0);
        d_taps[d_taps.size() / 2] = std::complex<float>(w);
        d_centre = w;
    }

    void prepare_taps() noexcept
    {
        // The correction takes w^2 of the wanted signal with it.
        const auto gain = static_cast<float>(1 / (1 - std::norm(d_centre)));
        std::complex<float> sum = 0;
        for (std::size_t k = 0; k < d_taps.size(); ++k) {
            sum += d_scaled[k] = gain * d_taps[k];
        }
        const std::complex<float> dc(d_remove_dc ? d_mean : 0);
        d_filter = { gain, d_scaled.data(), d_scaled.size(), -gain * dc - sum * std::conj(dc) };
        d_in_use.store({ static_cast<float>(d_centre.real()), static_cast<float>(d_centre.imag()) },
                       std::memory_order_relaxed);
    }

    const simd::routines& d_simd = simd::active_routines();
    double d_averaging;
    double d_kept;
    bool d_remove_dc;
    std::vector<std::complex<float>> d_taps;
    std::vector<std::complex<float>> d_scaled;
    delay_lines<float> d_lines;
    simd::conjugate_taps d_filter{};
    //! The response of the taps at 0 Hz.
    complex d_centre;
    flat_imbalance d_flat;
    std::optional<shaped_imbalance> d_shaped;
    complex d_mean;
    double d_blocks = 0;
    outlier_gate d_outliers;
    //! For the shaped estimate, which may see a block only once it is known to be sound.
    std::vector<std::complex<float>> d_block;
    simd::iq_moments d_moments;
    bool d_opened_at_zero = false;
    std::size_t d_filled = 0;
    bool d_muted = false;
    std::atomic<shared_correction> d_asked{ none_asked };
    std::atomic<shared_correction> d_in_use{};
};

namespace {

std::shared_ptr<corrector_engine> make_corrector(double averaging, int ntaps, bool remove_dc)
{
    if (!(averaging >= 1 && averaging <= most_averaging)) {
        refuse_setting("averaging", averaging, iq_corrector_cc::default_averaging,
                       "must be from 1 to 2^40 samples");
    }
    constexpr int most_taps = iq_corrector_cc::most_taps;
    if (ntaps < 1 || ntaps > most_taps || ntaps % 2 == 0) {
        refuse_setting("ntaps", ntaps, std::clamp(ntaps | 1, 1, most_taps),
                       "must be odd and from 1 to ", most_taps);
    }
    return std::make_shared<corrector_engine>(std::max(averaging, least_averaging), ntaps,
                                              remove_dc);
}

} // namespace

iq_corrector_cc::iq_corrector_cc(double averaging, int ntaps, bool remove_dc)
    : iq_corrector_cc(make_corrector(averaging, ntaps, remove_dc))
{
}

iq_corrector_cc::iq_corrector_cc(const std::shared_ptr<corrector_engine>& made)
    : typed_filter(made), d_engine(made)
{
}

double iq_corrector_cc::averaging() const { return d_engine->averaging(); }

int iq_corrector_cc::ntaps() const { return 2 * static_cast<int>(delay()) + 1; }

bool iq_corrector_cc::remove_dc() const { return d_engine->removes_dc(); }

std::pair<double, double> iq_corrector_cc::imbalance() const
{
    const complex w = d_engine->correction();
    const complex mismatch = (1.0 + w) / (1.0 - w);
    return { 10 * std::log10(std::norm(mismatch)), 0 - std::arg(mismatch) * degrees };
}

void iq_corrector_cc::set_imbalance(double gain_error_db, double phase_error_deg)
{
    const auto require_within = [](const char* name, double value, double limit, const char* unit) {
        if (!(std::abs(value) <= limit)) {
            refuse_setting(name, value, std::isnan(value) ? 0 : std::copysign(limit, value),
                           "must be within ", limit, unit,
                           ", as no receiver with I and Q both there "
                           "and in order is further out");
        }
    };
    require_within("gain_error_db", gain_error_db, 20, " dB");
    require_within("phase_error_deg", phase_error_deg, 60, " degrees");
    const complex mismatch =
        std::polar(std::pow(10, gain_error_db / 20), -phase_error_deg / degrees);
    d_engine->ask_for((mismatch - 1.0) / (mismatch + 1.0));
}

bool iq_corrector_cc::learning() const { return d_engine->learning; }

void iq_corrector_cc::set_learning(bool learning) { d_engine->learning = learning; }

void iq_corrector_cc::reset()
{
    d_engine->forget();
    restart(d_engine);
}

std::vector<message_port> iq_corrector_cc::message_ports()
{
    const auto apply = [this](const number_rows& rows) {
        set_imbalance(rows[0][0].real(), rows[0][1].real());
    };
    return { { "measurement", apply, { "gain_error_db", "phase_error_deg" } } };
}

} // namespace gr::halfband::kernel
