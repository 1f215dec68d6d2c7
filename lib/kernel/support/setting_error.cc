#include "kernel/support/refuse.h"

#include <gnuradio/halfband/kernel/setting_error.h>

namespace gr::halfband::kernel {
namespace {

std::string advice(const std::optional<setting_error::change>& cure)
{
    if (!cure) {
        return "";
    }
    std::string value = "None";
    if (const auto* const number = std::get_if<double>(&cure->value)) {
        value = in_full(*number);
    } else if (const auto* const truth = std::get_if<bool>(&cure->value)) {
        value = *truth ? "True" : "False";
    }
    return joined("; try ", cure->argument, "=", value);
}

} // namespace

setting_error::setting_error(const std::string& problem, change wrong, std::optional<change> cure)
    : std::invalid_argument(problem + advice(cure)),
      problem_length(problem.size()),
      given(wrong),
      suggestion(cure)
{
}

} // namespace gr::halfband::kernel
