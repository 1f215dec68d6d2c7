// The work between the two transforms of a fast convolution. Lengths are multiples of 64.

HWY_BEFORE_NAMESPACE();
namespace gr::halfband::kernel::simd::HWY_NAMESPACE {

void weigh_spectra(
    const float* const* spectra, const float* weights, std::size_t terms, std::size_t n, float* out)
{
    constexpr std::size_t unrolled = 4;
    const hn::ScalableTag<float> d;
    const auto times_j = OddEven(Set(d, 1), Set(d, -1));
    for (std::size_t at = 0; at < n; at += unrolled * lanes<float>) {
        std::array<vector<float>, unrolled> by_real{};
        std::array<vector<float>, unrolled> by_imaginary{};
        for (std::size_t term = 0; term < terms; ++term) {
            HALFBAND_UNROLL
            for (std::size_t i = 0; i < unrolled; ++i) {
                const auto bins = Load(d, spectra[term] + at + i * lanes<float>);
                const auto weight = Load(d, weights + term * n + at + i * lanes<float>);
                by_real[i] = MulAdd(bins, DupEven(weight), by_real[i]);
                by_imaginary[i] = MulAdd(bins, DupOdd(weight), by_imaginary[i]);
            }
        }
        HALFBAND_UNROLL
        for (std::size_t i = 0; i < unrolled; ++i) {
            Store(MulAdd(Reverse2(d, by_imaginary[i]), times_j, by_real[i]), d,
                  out + at + i * lanes<float>);
        }
    }
}

void reverse_floats(const float* in, std::size_t n, float* out)
{
    const hn::ScalableTag<float> d;
    for (std::size_t i = 0; i < n; i += lanes<float>) {
        Store(Reverse(d, LoadU(d, in + n - lanes<float> - i)), d, out + i);
    }
}

} // namespace gr::halfband::kernel::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
