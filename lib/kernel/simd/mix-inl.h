// From a filtered branch, still in registers, and the delayed one to the caller's output.

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

//! Stores `Width` values from each vector in turn.
template <std::size_t Width>
HWY_INLINE void store_alternating(vector<float> first, vector<float> second, float* out)
{
    const hn::ScalableTag<float> d;
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    // Highway 1.0 takes six shuffles for this.
    const auto low =
        Width == 1 ? _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23)
                   : _mm512_setr_epi32(0, 1, 16, 17, 2, 3, 18, 19, 4, 5, 20, 21, 6, 7, 22, 23);
    const auto high = _mm512_or_si512(low, _mm512_set1_epi32(8));
    StoreU(vector<float>{ _mm512_permutex2var_ps(first.raw, low, second.raw) }, d, out);
    StoreU(vector<float>{ _mm512_permutex2var_ps(first.raw, high, second.raw) }, d,
           out + lanes<float>);
#else
    if constexpr (Width == 1) {
        StoreInterleaved2(first, second, d, out);
    } else {
        // Through a local, as `out` may not be aligned for, or aliased as, a wider type.
        const hn::Repartition<std::uint64_t, decltype(d)> pairs;
        HWY_ALIGN std::array<std::uint64_t, lanes<float>> both;
        StoreInterleaved2(BitCast(pairs, first), BitCast(pairs, second), pairs, both.data());
        StoreU(BitCast(d, Load(pairs, both.data())), d, out);
        StoreU(BitCast(d, Load(pairs, both.data() + lanes<float> / 2)), d, out + lanes<float>);
    }
#endif
}

template <merge Mode, bool BranchFirst = true, std::size_t Count>
HWY_INLINE void
store_tile(const vectors<float, Count>& sums, const float* delayed, vector<float> gain, float* out)
{
    const hn::ScalableTag<float> d;
    HALFBAND_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
        const std::size_t offset = i * lanes<float>;
        if constexpr (Mode == merge::add) {
            StoreU(MulAdd(gain, LoadU(d, delayed + offset), sums[i]), d, out + offset);
        } else {
            constexpr std::size_t width = Mode == merge::alternate_values ? 1 : 2;
            const auto other = Mul(gain, LoadU(d, delayed + offset));
            store_alternating<width>(BranchFirst ? sums[i] : other, BranchFirst ? other : sums[i],
                                     out + 2 * offset);
        }
    }
}

//! `gain` is the mixer's, times its `signs`.
template <std::size_t Count>
HWY_INLINE void mix_tile(vectors<float, Count>& sums,
                         const mixer& mix,
                         vector<float> signs,
                         vector<float> gain,
                         std::size_t at,
                         float* out)
{
    switch (mix.mode) {
    case merge::branch_only:
        HALFBAND_UNROLL
        for (std::size_t i = 0; i < Count; ++i) {
            StoreU(sums[i], hn::ScalableTag<float>(), out + i * lanes<float>);
        }
        return;
    case merge::add:
        return store_tile<merge::add>(sums, mix.delayed + at, gain, out);
    case merge::alternate_values:
        if (mix.signs[0] != mix.signs[1]) {
            HALFBAND_UNROLL
            for (auto& sum : sums) {
                sum = Mul(signs, sum);
            }
        }
        return mix.branch_first
                   ? store_tile<merge::alternate_values>(sums, mix.delayed + at, gain, out)
                   : store_tile<merge::alternate_values, false>(sums, mix.delayed + at, gain, out);
    case merge::alternate_pairs:
        return mix.branch_first
                   ? store_tile<merge::alternate_pairs>(sums, mix.delayed + at, gain, out)
                   : store_tile<merge::alternate_pairs, false>(sums, mix.delayed + at, gain, out);
    }
}

//! `branch(at, sums)` gives the tile of filtered values from `at` on.
template <class Branch>
HWY_INLINE void mix_tiles(Branch branch, std::size_t n, const mixer mix, float* out)
{
    constexpr std::size_t step = Branch::tile_size * lanes<float>;
    const std::size_t spread = mix.mode == merge::branch_only || mix.mode == merge::add ? 1 : 2;
    const std::size_t fetch_step = mix.upcoming_bytes / std::max<std::size_t>(n / step, 1);
    std::size_t fetched = 0;
    const hn::ScalableTag<float> d;
    const auto signs = OddEven(Set(d, mix.signs[1]), Set(d, mix.signs[0]));
    const auto gain = Mul(signs, Set(d, mix.delayed_gain));
    HWY_ALIGN std::array<float, 2 * step> last_tile;
    for (std::size_t at = 0; at < n; at += step) {
        const std::size_t fetch_end = std::min(fetched + fetch_step, mix.upcoming_bytes);
        for (; fetched < fetch_end; fetched += cache_line_bytes) {
            __builtin_prefetch(mix.upcoming + fetched);
        }
        vectors<float, Branch::tile_size> sums;
        branch(at, sums);
        mix_tile(sums, mix, signs, gain, at, at + step <= n ? out + spread * at : last_tile.data());
    }
    const std::size_t tail = n % step;
    std::copy_n(last_tile.data(), spread * tail, out + spread * (n - tail));
}

struct stored_branch {
    static constexpr std::size_t tile_size = tile_vectors;
    const float* values;

    HWY_INLINE void operator()(std::size_t at, tile<float>& sums) const
    {
        HALFBAND_UNROLL
        for (std::size_t i = 0; i < tile_vectors; ++i) {
            sums[i] = LoadU(hn::ScalableTag<float>(), values + at + i * lanes<float>);
        }
    }
};

inline void filter_and_mix(
    const folded_taps<float>& taps, const float* x, std::size_t n, const mixer& mix, float* out)
{
    mix_tiles(direct_branch<float>{ taps, x }, n, mix, out);
}

inline void mix_filtered(const float* branch, std::size_t n, const mixer& mix, float* out)
{
    mix_tiles(stored_branch{ branch }, n, mix, out);
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
