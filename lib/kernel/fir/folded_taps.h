#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace gr::halfband::kernel {

/*!
 * Pairs of mirrored taps that lie one whole vector apart.
 *
 * Pair t of a run weighs x[i + front + t * lanes] and x[i + back - t * lanes] into output i.
 * A vector loaded for one pair and one vector of outputs is thus the very vector that the
 * next pair needs for a neighbouring vector of outputs, and can stay in its register.
 */
struct tap_run {
    std::ptrdiff_t front;
    std::ptrdiff_t back;
    std::size_t pairs;
    bool subtract;
};

//! A real FIR filter laid out for vectors of one width. Zero taps fall into runs of their own.
template <class T>
struct folded_taps {
    folded_taps(const std::vector<double>& taps, std::size_t lanes)
    {
        const std::size_t last = taps.size() - 1;
        for (std::size_t start = 0; start < std::min(lanes, taps.size()); ++start) {
            // The mirror images of one run's taps form another run, so half the runs cover all.
            const std::size_t mirror_start = (last - start) % lanes;
            if (start <= mirror_start) {
                const std::size_t end = start == mirror_start ? last / 2 : last;
                add_run(taps, start, end, lanes, false);
                add_run(taps, start, end, lanes, true);
            }
        }
    }

    std::vector<tap_run> runs;
    std::vector<T> weights;

private:
    void add_run(const std::vector<double>& taps,
                 std::size_t start,
                 std::size_t end,
                 std::size_t lanes,
                 bool subtract)
    {
        const std::size_t last = taps.size() - 1;
        std::vector<T> run;
        for (std::size_t k = start; k <= end; k += lanes) {
            const double part = (taps[last - k] + (subtract ? -taps[k] : taps[k])) / 2;
            // The centre tap is paired with itself.
            run.push_back(static_cast<T>(2 * k == last ? part / 2 : part));
        }
        const auto non_zero = [](T weight) { return weight != 0; };
        // A gap costs more than a new run does.
        constexpr std::size_t gap = 8;
        for (auto first = run.begin();
             (first = std::find_if(first, run.end(), non_zero)) != run.end();) {
            auto past = std::search_n(first, run.end(), gap, T{});
            while (past[-1] == 0) {
                --past;
            }
            const auto k = static_cast<std::ptrdiff_t>(start + (first - run.begin()) * lanes);
            runs.push_back({ k - static_cast<std::ptrdiff_t>(last), -k,
                             static_cast<std::size_t>(past - first), subtract });
            weights.insert(weights.end(), first, past);
            first = past;
        }
    }
};

} // namespace gr::halfband::kernel
