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
    bool aligned = false;

    auto fields() const { return std::tie(integers, center, shift, aligned); }
};

HALFBAND_API std::shared_ptr<engine> make_engine(const bit_true_settings& settings);

class HALFBAND_API bit_true_filter : public tunable_filter<bit_true_settings>
{
public:
    std::vector<std::int32_t> taps() const { return settings().integers; }
    int shift() const { return settings().shift; }

    template <class Interface>
    static void describe(Interface& face)
    {
        face.getter("taps", &bit_true_filter::taps, "The integer taps.");
        face.getter("shift", &bit_true_filter::shift, "Each sum is divided by 2 to this power.");
    }

protected:
    using tunable_filter::tunable_filter;
};

//! y[m] = round((integers * x)[2m] / 2^shift)
class HALFBAND_API decimator_ss : public typed_filter<std::int16_t, std::int16_t, bit_true_filter>
{
public:
    decimator_ss(std::vector<std::int32_t> integers, int shift, bool aligned = false);

    void set_taps(std::vector<std::int32_t> integers, std::optional<int> shift = {});

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        using integers = required<std::vector<std::int32_t>>;
        bit_true_filter::describe(face);
        face.help(
            R"(Halve the rate of int16 samples as hardware would: y[m] = round((integers * x)[2m] / 2^shift).

Halves round up, and the result is saturated.)",
            "[-1, 0, 9, 16, 9, 0, -1], 5");
        face.constructor(integers{ "integers" }, required<int>{ "shift" }, alignment);
        face.setter("set_taps", &decimator_ss::set_taps, set_taps_help, integers{ "taps" },
                    defaulted<std::optional<int>>{ "shift" });
    }
};

//! i[n] = round(center x[n - D] / 2^shift) and q[n] = round((integers * x)[n] / 2^shift)
class HALFBAND_API analytic_ss : public paired_filter<std::int16_t, std::int16_t, bit_true_filter>
{
public:
    analytic_ss(std::vector<std::int32_t> integers,
                std::int32_t center,
                int shift,
                bool aligned = false);

    std::int32_t center() const { return settings().center.value_or(0); }

    void set_taps(std::vector<std::int32_t> integers,
                  std::optional<std::int32_t> center = {},
                  std::optional<int> shift = {});

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        using integers = required<std::vector<std::int32_t>>;
        using maybe = defaulted<std::optional<int>>;
        bit_true_filter::describe(face);
        face.help(R"(Make int16 samples analytic as hardware would, with I and Q on two outputs.

i[n] = round(center x[n - D] / 2^shift) and q[n] = round((integers * x)[n] / 2^shift). Halves round
up, and the results are saturated.)",
                  "[-1, 0, -9, 0, 9, 0, 1], 16, 4");
        face.constructor(integers{ "integers" }, required<int>{ "center" },
                         required<int>{ "shift" }, alignment);
        face.getter("center", &analytic_ss::center,
                    "The integer that multiplies the delayed input.");
        face.setter("set_taps", &analytic_ss::set_taps, set_taps_help, integers{ "taps" },
                    maybe{ "center" }, maybe{ "shift" });
    }

private:
    const char* warning() const override;
};

} // namespace gr::halfband::kernel
