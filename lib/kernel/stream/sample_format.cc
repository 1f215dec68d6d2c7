#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/sample_format.h>

#include <array>
#include <string_view>

namespace gr::halfband::kernel {
namespace {

constexpr float byte_step = 1.0F / 128;
constexpr float word_step = 1.0F / 32768;

constexpr std::array<std::pair<std::string_view, sample_format>, 9> formats = { {
    { "cf32", complex_floats },
    { "ci16", { value_type::i16, 2, word_step } },
    { "ci8", { value_type::i8, 2, byte_step } },
    { "cu8", { value_type::u8, 2, byte_step, 128 } },
    { "rf32", real_floats },
    { "ri16", { value_type::i16, 1, word_step } },
    { "ru16", { value_type::u16, 1, word_step, 32768 } },
    { "ri8", { value_type::i8, 1, byte_step } },
    { "ru8", { value_type::u8, 1, byte_step, 128 } },
} };

} // namespace

sample_format
named_format(const std::string& name, std::optional<double> scale, std::optional<double> offset)
{
    std::string known;
    for (auto [word, format] : formats) {
        known += (known.empty() ? "" : ", ") + std::string(word);
        if (word != name) {
            continue;
        }
        format.scale = static_cast<float>(scale.value_or(format.scale));
        format.offset = static_cast<float>(offset.value_or(format.offset));
        if (!std::isnormal(format.scale)) {
            refuse_setting("scale", format.scale, {}, "must be finite and not 0");
        }
        require_finite("offset", format.offset, {});
        return format;
    }
    refuse("format must be one of ", known, ", got '", name.substr(0, 40), "'");
}

std::string name_of(const sample_format& format)
{
    for (const auto& [word, named] : formats) {
        if (named.type == format.type && named.width == format.width) {
            return std::string(word);
        }
    }
    refuse("this format has no name");
}

} // namespace gr::halfband::kernel
