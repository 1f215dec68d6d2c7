// One straight-line loop for each short branch. The general loop is bound by loads that cross a
// cache line; with the length known, aligned vectors are shifted in registers instead.

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

// The narrower the vector, the less often it crosses, and the sooner the general loop wins.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
constexpr std::size_t most_short_pairs = lanes<float> == 16 ? 16 : 8;

//! The vector that starts `Shift` lanes into `low` and goes on in `high`.
template <std::size_t Shift>
HWY_INLINE vector<float> shifted(vector<float> low, vector<float> high)
{
#if HWY_TARGET <= HWY_AVX3
    // Highway 1.0 shifts within 128-bit blocks only.
    return { _mm512_castsi512_ps(_mm512_maskz_alignr_epi32(0xffff, _mm512_castps_si512(high.raw),
                                                           _mm512_castps_si512(low.raw), Shift)) };
#else
    const hn::ScalableTag<float> d;
    const auto middle = ConcatLowerUpper(d, high, low);
    if constexpr (Shift == 4) {
        return middle;
    } else if constexpr (Shift < 4) {
        return hn::CombineShiftRightLanes<Shift>(d, middle, low);
    } else {
        return hn::CombineShiftRightLanes<Shift - 4>(d, high, middle);
    }
#endif
}

template <std::size_t Pairs, std::size_t Stride, bool Subtract>
struct short_branch {
    static constexpr std::size_t last = (2 * Pairs - 1) * Stride;
    static constexpr std::size_t reach = round_up(last, lanes<float>);
    static_assert(reach - last <= underread);
    using window = vectors<float, tile_vectors + reach / lanes<float>>;

    const float* taps;
    const float* x;

    //! Every second tap stands for a pair. Those a whole vector apart share their shifted
    //! vectors, so they come one after another.
    static constexpr std::size_t tap_at(std::size_t step)
    {
        for (std::size_t start = 0;; start += 2 * Stride) {
            for (std::size_t k = start; k < last; k += lanes<float>) {
                if (step-- == 0) {
                    return k;
                }
            }
        }
    }

    template <std::size_t Lag>
    static HWY_INLINE vector<float> delayed(const window& loaded, std::size_t i)
    {
        constexpr std::size_t first = (reach - Lag) / lanes<float>;
        constexpr std::size_t shift = (reach - Lag) % lanes<float>;
        if constexpr (shift == 0) {
            return loaded[first + i];
        } else {
            return shifted<shift>(loaded[first + i], loaded[first + i + 1]);
        }
    }

    template <std::size_t Tap, bool Fresh>
    HWY_INLINE void add_pair(const window& loaded, tile<float>& sums) const
    {
        const auto weight = Set(hn::ScalableTag<float>(), taps[Tap]);
        HALFBAND_UNROLL
        for (std::size_t i = 0; i < tile_vectors; ++i) {
            const auto own = delayed<Tap>(loaded, i);
            const auto mirror = delayed<last - Tap>(loaded, i);
            const auto both = Subtract ? Sub(own, mirror) : Add(own, mirror);
            sums[i] = Fresh ? Mul(weight, both) : MulAdd(weight, both, sums[i]);
        }
    }

    //! `Fresh` sums hold nothing yet.
    template <bool Fresh, std::size_t... Step>
    HWY_INLINE void
    add_pairs(const window& loaded, tile<float>& sums, std::index_sequence<Step...> /*steps*/) const
    {
        (add_pair < tap_at(Step), Fresh && Step == 0 > (loaded, sums), ...);
    }

    HWY_INLINE void operator()(std::size_t at, tile<float>& sums) const
    {
        window loaded;
        HALFBAND_UNROLL
        for (std::size_t i = 0; i < std::extent_v<window>; ++i) {
            loaded[i] = LoadU(hn::ScalableTag<float>(), x + at - reach + i * lanes<float>);
        }
        add_pairs<true>(loaded, sums, std::make_index_sequence<Pairs>());
    }
};

template <std::size_t Pairs, std::size_t Stride, bool Subtract>
void short_filter(const float* taps, const float* x, std::size_t n, const mixer& mix, float* out)
{
    mix_tiles(short_branch<Pairs, Stride, Subtract>{ taps, x }, n, mix, out);
}

//! Splits the two phases in registers, which spares them the trip through the delay lines.
template <std::size_t Pairs, std::size_t Width>
void short_decimator(
    const float* taps, const float* in, std::size_t n, const mixer& mix, float* out)
{
    using branch = short_branch<Pairs, Width, false>;
    const hn::ScalableTag<float> d;
    const hn::Repartition<std::conditional_t<Width == 1, float, std::uint64_t>, decltype(d)>
        samples;
    const auto gain = Set(d, mix.delayed_gain);
    for (std::size_t at = 0; at < n; at += tile_vectors * lanes<float>) {
        typename branch::window even;
        typename branch::window odd;
        const float* const first = in + 2 * at - 2 * branch::reach;
        HALFBAND_UNROLL
        for (std::size_t i = 0; i < std::extent_v<typename branch::window>; ++i) {
            const auto low = BitCast(samples, LoadU(d, first + 2 * i * lanes<float>));
            const auto high = BitCast(samples, LoadU(d, first + (2 * i + 1) * lanes<float>));
            even[i] = BitCast(d, ConcatEven(samples, high, low));
            odd[i] = BitCast(d, ConcatOdd(samples, high, low));
        }
        tile<float> sums;
        HALFBAND_UNROLL
        for (std::size_t i = 0; i < tile_vectors; ++i) {
            sums[i] = Mul(gain, branch::template delayed<Pairs * Width>(odd, i));
        }
        branch{ taps, in }.template add_pairs<false>(even, sums, std::make_index_sequence<Pairs>());
        store_tile<merge::branch_only>(sums, mix, at, out + at);
    }
}

template <std::size_t Width, std::size_t... Index>
constexpr std::array<short_filter_fn, sizeof...(Index)>
short_decimators(std::index_sequence<Index...> /*indices*/)
{
    return { &short_decimator<Index + 1, Width>... };
}

template <std::size_t Stride, bool Subtract, std::size_t... Index>
constexpr std::array<short_filter_fn, sizeof...(Index)>
short_filters(std::index_sequence<Index...> /*indices*/)
{
    return { &short_filter<Index + 1, Stride, Subtract>... };
}

short_filter_fn find_short_filter(const branch_pattern& pattern)
{
    constexpr auto lengths = std::make_index_sequence<most_short_pairs>();
    static constexpr std::array by_kind = {
        short_filters<1, false>(lengths), short_filters<2, false>(lengths),
        short_filters<1, true>(lengths),  short_filters<2, true>(lengths),
        short_decimators<1>(lengths),     short_decimators<2>(lengths),
    };
    if (pattern.pairs > most_short_pairs) {
        return nullptr;
    }
    return by_kind[2 * static_cast<std::size_t>(pattern.kind) + pattern.stride - 1]
                  [pattern.pairs - 1];
}
#else
short_filter_fn find_short_filter(const branch_pattern& /*pattern*/) { return nullptr; }
#endif

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
