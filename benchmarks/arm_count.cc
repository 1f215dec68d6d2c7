// Usage: arm_count analytic_fc|decimator_cc TAPS short|general CALLS
// Runs that many calls of 8192 inputs, for an emulator to count the instructions of.

#include "kernel/fir/stage_layouts.h"

#include <string>

int main(int argc, char** argv)
{
    using namespace gr::halfband::kernel;
    if (argc != 5) {
        return 2;
    }
    const bool analytic = std::string(argv[1]) == "analytic_fc";
    std::vector<double> taps(std::stoul(argv[2]));
    const std::size_t centre = taps.size() / 2;
    for (std::size_t k = 0; k < taps.size(); k += 2) {
        taps[k] = analytic && k < centre ? -1 : 1;
    }
    taps[centre] = analytic ? 0 : 1;

    simd::routines loops = simd::active_routines();
    if (std::string(argv[3]) == "general") {
        loops.find_short_filter = [](const simd::branch_pattern&) -> simd::short_filter_fn {
            return nullptr;
        };
        loops.find_decimating_loop =
            [](const simd::branch_pattern&) -> const simd::decimating_loop* { return nullptr; };
    }
    const stage_layout plan =
        analytic ? quadrature({ taps }) : halfband_decimator(polyphase(taps), complex_floats);
    const std::unique_ptr<engine> filter = make_stage(plan, false, loops);
    const aligned_vector<std::complex<float>> in(8192);
    aligned_vector<std::complex<float>> out(in.size());
    for (int call = 0; call < std::stoi(argv[4]); ++call) {
        filter->run(input_view::at(in.data()), in.size(), output_view::at(out.data()));
    }
}
