#pragma once

#include <gnuradio/halfband/filter_block.h>
#include <gnuradio/halfband/image_probe_c.h>
#include <gnuradio/halfband/kernel/analytic.h>
#include <gnuradio/halfband/kernel/bit_true.h>
#include <gnuradio/halfband/kernel/resamplers.h>

namespace gr::halfband {

//! The block of a kernel: `decimator_cc::make(taps)` takes the arguments of its constructor.
template <class Kernel>
class HALFBAND_API kernel_block : public filter_block
{
public:
    using sptr = std::shared_ptr<kernel_block>;

    template <class... Arguments>
    static sptr make(Arguments&&... arguments)
    {
        return std::make_shared<kernel_block>(
            std::make_unique<Kernel>(std::forward<Arguments>(arguments)...));
    }

    explicit kernel_block(std::unique_ptr<Kernel> filter)
        : filter_block(block_name, std::move(filter))
    {
    }

    //! For its settings, which any thread may read or change. The block does the feeding.
    Kernel& kernel() const { return static_cast<Kernel&>(any_kernel()); }

    auto taps() const { return kernel().taps(); }

    template <class... Arguments>
    void set_taps(Arguments&&... arguments)
    {
        kernel().set_taps(std::forward<Arguments>(arguments)...);
    }

    static const char* const block_name;
};

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name to declare
#define HALFBAND_DECLARE_BLOCK(name)                                                               \
    using name = kernel_block<kernel::name>;                                                       \
    template <>                                                                                    \
    inline const char* const name::block_name = #name
// NOLINTEND(bugprone-macro-parentheses)

HALFBAND_DECLARE_BLOCK(decimator_ff);
HALFBAND_DECLARE_BLOCK(decimator_cc);
HALFBAND_DECLARE_BLOCK(decimator_ss);
HALFBAND_DECLARE_BLOCK(interpolator_ff);
HALFBAND_DECLARE_BLOCK(interpolator_cc);
HALFBAND_DECLARE_BLOCK(real_to_iq_fc);
HALFBAND_DECLARE_BLOCK(real_to_iq_sc);
HALFBAND_DECLARE_BLOCK(iq_to_real_cf);
HALFBAND_DECLARE_BLOCK(analytic_fc);
HALFBAND_DECLARE_BLOCK(analytic_ss);
HALFBAND_DECLARE_BLOCK(sideband_fc);

#undef HALFBAND_DECLARE_BLOCK

} // namespace gr::halfband
