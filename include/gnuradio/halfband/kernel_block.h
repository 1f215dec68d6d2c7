#pragma once

#include <gnuradio/halfband/bank_block.h>
#include <gnuradio/halfband/bridge_block.h>
#include <gnuradio/halfband/filter_block.h>

namespace gr::halfband {

template <class Kernel>
class kernel_block;

template <class Kernel>
using block_for = std::shared_ptr<kernel_block<Kernel>>;

template <class Kernel, class... Arguments>
block_for<Kernel> make_block(Arguments&&... arguments)
{
    return std::make_shared<kernel_block<Kernel>>(
        std::make_unique<Kernel>(std::forward<Arguments>(arguments)...));
}

//! Gives a block its make(). blocks.h spells out each of ours; this serves a kernel of your own.
template <class Kernel>
struct factory {
    template <class... Arguments>
    static block_for<Kernel> make(Arguments&&... arguments)
    {
        return make_block<Kernel>(std::forward<Arguments>(arguments)...);
    }
};

//! What runs each kind of kernel.
template <class Kernel>
using runner_for = std::conditional_t<
    std::is_base_of_v<kernel::filter, Kernel>,
    filter_block,
    std::conditional_t<std::is_same_v<Kernel, kernel::channel_bank>, bank_block, bridge_block>>;

//! The block of a kernel.
template <class Kernel>
class HALFBAND_API kernel_block : public runner_for<Kernel>, public factory<Kernel>
{
public:
    using sptr = block_for<Kernel>;

    explicit kernel_block(std::unique_ptr<Kernel> filter)
        : runner_for<Kernel>(block_name, std::move(filter))
    {
    }

    //! For its settings, which any thread may read or change. The block does the feeding.
    Kernel& kernel() const { return static_cast<Kernel&>(this->any_kernel()); }

    auto taps() const { return kernel().taps(); }

    template <class... Arguments>
    void set_taps(Arguments&&... arguments)
    {
        kernel().set_taps(std::forward<Arguments>(arguments)...);
    }

    static const char* const block_name;
};

} // namespace gr::halfband
