#pragma once

#include <gnuradio/halfband/kernel/setting_error.h>

#include <cmath>
#include <sstream>
#include <stdexcept>

namespace gr::halfband::kernel {

//! A number to be shown in full, as a frequency in Hz must be.
inline std::string in_full(double value)
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(12);
    text << value;
    return text.str();
}

template <class... Parts>
std::string joined(const Parts&... parts)
{
    std::ostringstream message;
    // A host such as Qt may have set a locale that groups digits.
    message.imbue(std::locale::classic());
    (message << ... << parts);
    return message.str();
}

//! Throws std::invalid_argument with the parts joined into one message.
template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts)
{
    throw std::invalid_argument(joined(parts...));
}

//! Throws a setting_error. The parts are the rule that `value` breaks, and `cure` is one that fits.
template <class... Parts>
[[noreturn]] void
refuse_setting(const char* argument, double value, std::optional<double> cure, const Parts&... rule)
{
    setting_error::change better = { argument, {} };
    if (cure) {
        better.value = *cure;
    }
    throw setting_error(joined(argument, " ", rule..., ", got ", in_full(value)),
                        { argument, value }, better);
}

inline void require_finite(const char* name, double value, std::optional<double> cure)
{
    if (!std::isfinite(value)) {
        refuse_setting(name, value, cure, "must be a finite number");
    }
}

} // namespace gr::halfband::kernel
