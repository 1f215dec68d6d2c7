#pragma once

#include <gnuradio/halfband/api.h>

#include <optional>
#include <stdexcept>
#include <string>
#include <variant>

namespace gr::halfband::kernel {

//! A setting that cannot work. In Python it is halfband.SettingError.
struct HALFBAND_API setting_error : std::invalid_argument {
    struct change {
        const char* argument;
        //! std::monostate means that the argument is left out.
        std::variant<std::monostate, bool, double> value;
    };

    setting_error(const std::string& problem, change wrong, std::optional<change> cure);

    std::size_t problem_length;
    change given;
    //! With this, the same call succeeds.
    std::optional<change> suggestion;
};

} // namespace gr::halfband::kernel
