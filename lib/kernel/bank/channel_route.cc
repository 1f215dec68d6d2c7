// A plan is promised by its mask, so a bank may meet it with filters that suit the shared spectrum.
// The front does all the filtering if the blocks overlap enough. If not, it only keeps aliases out,
// and a sharp low-pass follows at its lower rate. A resampler reaches any rate off the grid.
// Frequencies are shares of the input rate.

#include "kernel/bank/channel_route.h"

#include <map>

namespace gr::halfband::kernel {
namespace {

// For Kaiser's formulas, and for the gains of the other filters.
constexpr double margin_db = 4;
constexpr std::size_t least_factor = 4;
constexpr double longest_hop = 0x1p21;
constexpr double least_overlap = 512;
// A longer window wastes less on its overlap, but leaves the cache.
constexpr std::size_t overlaps_in_window = 6;
// With more, the images that meet in a spline are too far out to count.
constexpr std::size_t most_exact_phases = 32;
// In nanoseconds on AVX2: for each point of a transform, and for a channel's inputs and outputs.
constexpr double point_cost = 3.3;
constexpr double input_cost = 0.4;
constexpr double bin_cost = 4;
constexpr double output_cost = 8;

//! What the bank's own filters must do. A plan's channel stage runs as it is, after them.
struct mask {
    double passband;
    double stopband;
    double out_rate;
    double ripple;
    kaiser design;
    const resampling_stage* channel;
};

std::optional<mask> mask_of(const plan& given)
{
    const auto is_recursive = [](const resampling_stage& part) {
        return part.kind == stage_kind::allpass;
    };
    const bool has_mask = given.passband > 0 && given.stopband > given.passband &&
                          given.attenuation_db > 0 && given.attenuation_db <= 180 &&
                          given.ripple_db >= 1e-6 && given.passband < given.out_rate / 2;
    if (!has_mask || given.stages.empty() || given.out_rate * least_factor > given.in_rate ||
        std::any_of(given.stages.begin(), given.stages.end(), is_recursive)) {
        return std::nullopt;
    }
    const resampling_stage* const channel =
        given.stages.back().kind == stage_kind::channel ? &given.stages.back() : nullptr;
    const double widest = given.out_rate - (channel != nullptr ? given.stopband : given.passband);
    const double stopband = channel != nullptr ? widest : std::min(given.stopband, widest);
    // Three filters and a spline share the half of the ripple that a channel stage leaves.
    // Away from 0 Hz, only a tiny ripple keeps the gain in the middle of the band at 1.
    const double most_ripple = channel != nullptr && channel->center != 0 ? 3e-6 : 2.5e-4;
    const double ripple = std::min((1 - std::pow(10, -given.ripple_db / 20)) / 8, most_ripple);
    const double level_db = std::max(given.attenuation_db + margin_db, -20 * std::log10(ripple));
    if (stopband <= given.passband) {
        return std::nullopt;
    }
    return mask{ given.passband / given.in_rate,
                 stopband / given.in_rate,
                 given.out_rate / given.in_rate,
                 ripple,
                 kaiser(level_db),
                 channel };
}

//! The factor that reaches the output rate by itself, or 0.
std::size_t whole_factor(const mask& wanted)
{
    const double factor = std::round(1 / wanted.out_rate);
    return std::abs(factor * wanted.out_rate - 1) < 1e-15 ? static_cast<std::size_t>(factor) : 0;
}

struct division_of_work {
    std::size_t factor;
    //! Where the front's stop band starts, and where that of all the filters together does.
    double front_stopband;
    double stopband;
};

std::optional<division_of_work>
divide_work(const mask& wanted, const block_sizes& sizes, std::size_t factor)
{
    if (factor < least_factor || sizes.unit % factor != 0) {
        return std::nullopt;
    }
    const double rate = 1 / static_cast<double>(factor);
    const double passband = wanted.passband;
    const double narrowest = bin_filter::narrowest(sizes, factor, wanted.design);
    double stopband = wanted.stopband;
    if (factor != whole_factor(wanted)) {
        // Ahead of a channel stage the stop band may lie far out, and would need a high rate.
        stopband = std::min(stopband, passband + 2 * std::max(narrowest, passband));
        if (rate < std::max(1.5 * (passband + stopband), 2.2 * stopband)) {
            return std::nullopt;
        }
    }
    if (stopband - passband >= narrowest) {
        return division_of_work{ factor, stopband, stopband };
    }
    const bool can_follow =
        stopband < rate / 2 && wanted.design.extent() * rate / (stopband - passband) < max_taps;
    if (can_follow && rate - stopband - passband >= narrowest) {
        return division_of_work{ factor, rate - stopband, stopband };
    }
    return std::nullopt;
}

std::optional<division_of_work> divide_work(const mask& wanted, const block_sizes& sizes)
{
    auto found = divide_work(wanted, sizes, whole_factor(wanted));
    for (std::size_t share = 1; !found && share * least_factor <= sizes.unit; ++share) {
        if (sizes.unit % share == 0) {
            found = divide_work(wanted, sizes, sizes.unit / share);
        }
    }
    return found;
}

//! For a signal that lies within the stop band's edge. Here the edges are shares of its own rate.
resampling_stage resampler_for(
    const mask& wanted, double passband, double stopband, std::uint64_t up, std::uint64_t down)
{
    const auto lowpass = [&](std::size_t phases) {
        const auto times = static_cast<double>(phases);
        return wanted.design.lowpass(passband / times, (1 - stopband) / times);
    };
    if (up <= most_exact_phases) {
        return { stage_kind::polyphase, up == 1 ? std::vector{ 1.0 } : lowpass(up), up, down };
    }
    // Three taps make up the spline's droop, but for 0.03 of the fourth power of the angle. Its
    // images are as strong as the fourth power of the frequency.
    const double leak = std::exp(-wanted.design.extent() * kaiser::pi / 2);
    const double least = std::max(2 * kaiser::pi * passband / std::pow(wanted.ripple / 0.03, 0.25),
                                  0.5 / std::pow(leak / 4, 0.25));
    const auto phases = static_cast<std::size_t>(std::ceil(least));
    const std::vector<double> plain = lowpass(phases);
    std::vector<double> taps(plain.size() + 2);
    for (std::size_t k = 0; k < plain.size(); ++k) {
        taps[k] -= plain[k] / 6;
        taps[k + 1] += plain[k] * 4 / 3;
        taps[k + 2] -= plain[k] / 6;
    }
    return { stage_kind::interpolated, taps, up, down, phases };
}

std::vector<resampling_stage>
stages_after_front(const mask& wanted, const division_of_work& work, const position_map& ratio)
{
    const double passband = wanted.passband * static_cast<double>(work.factor);
    const double stopband = work.stopband * static_cast<double>(work.factor);
    std::vector<resampling_stage> stages;
    if (work.front_stopband != work.stopband) {
        stages.push_back({ stage_kind::polyphase, wanted.design.lowpass(passband, stopband) });
    }
    const std::size_t common = std::gcd(work.factor, ratio.down());
    const std::uint64_t up = ratio.up() * (work.factor / common);
    if (up != ratio.down() / common) {
        stages.push_back(resampler_for(wanted, passband, stopband, up, ratio.down() / common));
    }
    if (wanted.channel != nullptr) {
        // In the plan it also makes up for the gain of the other stages.
        std::vector<double>& taps = stages.emplace_back(*wanted.channel).taps;
        taps = with_unit_sum(taps);
    }
    return stages;
}

//! FFTW is quick for these.
bool has_small_factors(std::size_t number)
{
    for (std::size_t prime = 2; prime <= 13; ++prime) {
        while (number % prime == 0) {
            number /= prime;
        }
    }
    return number == 1;
}

//! The commonest factor that reaches an output rate, doubled as far as the narrowest channel wants.
std::size_t choose_unit(const std::vector<mask>& masks, double most)
{
    std::map<std::size_t, std::size_t> votes;
    std::size_t unit = 1;
    double narrowest = 1;
    for (const mask& each : masks) {
        const std::size_t factor = whole_factor(each);
        if (factor != 0 && static_cast<double>(factor) <= most && has_small_factors(factor) &&
            ++votes[factor] > votes[unit]) {
            unit = factor;
        }
        narrowest = std::min(narrowest, each.passband + each.stopband);
    }
    while (2 * static_cast<double>(unit) <= std::min(most / 2, 1 / (1.5 * narrowest))) {
        unit *= 2;
    }
    return unit;
}

std::optional<block_sizes> sizes_for(const std::vector<mask>& masks, double longest)
{
    double overlap = least_overlap;
    for (const mask& each : masks) {
        // A fifth of the window, so that the spare bin is a fifth of the extent.
        const double needed = (each.design.extent() + 0.4) / (each.stopband - each.passband);
        overlap = std::max(overlap, needed <= longest / 2 ? needed : longest / 4);
    }
    overlap = std::min(overlap, longest / 2);
    const std::size_t unit = choose_unit(masks, overlap / 2);
    const std::size_t overlap_units = round_up(static_cast<std::size_t>(overlap) / unit + 1, 2);
    const std::size_t most_hop = static_cast<std::size_t>(longest) / unit;
    const std::size_t most_units = overlaps_in_window * overlap_units;
    std::optional<block_sizes> best;
    // Every channel's transform has a multiple of these points, and FFTW is quickest at such sizes.
    for (std::size_t power = 1; power <= most_units; power *= 2) {
        for (const std::size_t units : { 4 * power, 5 * power, 6 * power }) {
            const std::size_t hop =
                units > overlap_units ? std::min(units - overlap_units, most_hop) : 0;
            const block_sizes sizes = { units * unit, hop * unit, unit };
            if (hop != 0 && units <= most_units && (!best || sizes.waste() < best->waste())) {
                best = sizes;
            }
        }
    }
    return best;
}

} // namespace

channel_route::channel_route(const plan_settings& downconverter, shared_spectrum* input)
    : given(downconverter.plan), aligned(downconverter.aligned), rest(downconverter)
{
    std::shared_ptr<engine> filters = make_engine(downconverter);
    ratio = filters->shape().positions();
    const auto wanted = input != nullptr ? mask_of(given) : std::nullopt;
    if (const auto work = wanted ? divide_work(*wanted, input->sizes()) : std::nullopt) {
        front.emplace(*input, work->factor, wanted->design, wanted->passband, work->front_stopband);
        tail = 2 * static_cast<double>(front->delay());
        delay = aligned ? 0 : tail / 2;
        const plan after = { given.in_rate / static_cast<double>(work->factor), given.out_rate,
                             stages_after_front(*wanted, *work, ratio) };
        if (after.stages.empty()) {
            rest.reset();
            return;
        }
        filters = make_engine(rest.emplace(plan_settings{ after, complex_floats, false, aligned }));
    }
    const double factor = front ? static_cast<double>(front->factor()) : 1;
    delay += factor * filters->traits().delay;
    tail += factor * filters->traits().warm_up;
}

std::optional<block_sizes> choose_blocks(const std::vector<const plan*>& plans, double latency)
{
    std::vector<mask> masks;
    for (const plan* const each : plans) {
        if (const auto wanted = mask_of(*each)) {
            masks.push_back(*wanted);
        }
    }
    const auto sizes = sizes_for(masks, std::min(latency * plans[0]->in_rate, longest_hop));
    if (!sizes) {
        return std::nullopt;
    }
    const double waste = sizes->waste();
    double saving = -point_cost * waste;
    for (const mask& each : masks) {
        if (const auto work = divide_work(each, *sizes)) {
            const bool resamples = work->factor != whole_factor(each);
            saving += input_cost + (resamples ? 0 : output_cost * each.out_rate) -
                      bin_cost * waste / static_cast<double>(work->factor);
        }
    }
    return saving > 0 ? sizes : std::nullopt;
}

} // namespace gr::halfband::kernel
