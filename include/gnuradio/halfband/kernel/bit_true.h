#pragma once

#include <gnuradio/halfband/kernel/filter.h>

#include <cstdint>
#include <optional>
#include <vector>

// These kernels take the exact sum, add half, shift right and saturate to int16.
namespace gr::halfband::kernel {

struct bit_true_settings {
    std::vector<std::int32_t> integers;
    std::optional<std::int32_t> center; //!< Set for a Hilbert transformer only
    int shift;
};

HALFBAND_API std::shared_ptr<engine> make_engine(const bit_true_settings& settings);

class HALFBAND_API bit_true_filter : public tunable_filter<bit_true_settings>
{
public:
    std::vector<std::int32_t> taps() const { return settings().integers; }
    int shift() const { return settings().shift; }

protected:
    using tunable_filter::tunable_filter;
};

//! y[m] = round((integers * x)[2m] / 2^shift)
class HALFBAND_API decimator_ss : public typed_filter<std::int16_t, std::int16_t, bit_true_filter>
{
public:
    decimator_ss(std::vector<std::int32_t> integers, int shift);

    void set_taps(std::vector<std::int32_t> integers, std::optional<int> shift = {});
};

//! i[n] = round(center x[n - D] / 2^shift) and q[n] = round((integers * x)[n] / 2^shift)
class HALFBAND_API analytic_ss : public bit_true_filter
{
public:
    using input_type = std::int16_t;
    using output_type = std::int16_t;

    analytic_ss(std::vector<std::int32_t> integers, std::int32_t center, int shift);

    std::int32_t center() const { return settings().center.value_or(0); }

    void set_taps(std::vector<std::int32_t> integers,
                  std::optional<std::int32_t> center = {},
                  std::optional<int> shift = {});

    std::size_t
    process(const std::int16_t* in, std::size_t n_in, std::int16_t* i, std::int16_t* q) noexcept
    {
        return run(in, n_in, { i, q });
    }
};

} // namespace gr::halfband::kernel
