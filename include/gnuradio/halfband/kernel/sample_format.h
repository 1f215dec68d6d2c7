#pragma once

#include <gnuradio/halfband/api.h>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>

namespace gr::halfband::kernel {

enum class value_type : std::uint8_t { f32, i16, u16, i8, u8 };

//! How samples are stored. The value of a stored number is (number - offset) * scale.
struct sample_format {
    value_type type = value_type::f32;
    //! Values in a sample: 1 if real, 2 if complex.
    std::size_t width = 1;
    float scale = 1;
    float offset = 0;

    constexpr std::size_t value_bytes() const
    {
        if (type == value_type::f32) {
            return 4;
        }
        return type == value_type::i16 || type == value_type::u16 ? 2 : 1;
    }
    constexpr std::size_t bytes() const { return width * value_bytes(); }
    //! Whether the stored numbers are the values, as floats.
    constexpr bool is_plain() const { return type == value_type::f32 && scale == 1 && offset == 0; }

    auto fields() const { return std::tie(type, width, scale, offset); }
};

constexpr sample_format real_floats = { value_type::f32, 1 };
constexpr sample_format complex_floats = { value_type::f32, 2 };

template <class Sample>
inline constexpr sample_format format_of = real_floats;
template <>
inline constexpr sample_format format_of<std::complex<float>> = complex_floats;
template <>
inline constexpr sample_format format_of<std::int16_t> = { value_type::i16 };

//! From a name such as "cu8". By default full scale is 1, and unsigned types are centred.
HALFBAND_API sample_format named_format(const std::string& name,
                                        std::optional<double> scale = {},
                                        std::optional<double> offset = {});

HALFBAND_API std::string name_of(const sample_format& format);

} // namespace gr::halfband::kernel
