#include "kernel/fir/stage_engines.h"

#include "kernel/fir/channel_stage.h"
#include "kernel/fir/polyphase_stage.h"
#include "kernel/fir/stage_layouts.h"
#include "kernel/fir/whole_factors.h"
#include "kernel/support/refuse.h"
#include "kernel/taps/structure.h"

namespace gr::halfband::kernel {

polyphase two_phases_of(const resampling_stage& part)
{
    if (part.up * part.down != 2) {
        refuse("a half-band stage halves or doubles the rate; design.resampler makes a plan");
    }
    return part.kind == stage_kind::allpass ? polyphase(allpass_pair{ part.taps })
                                            : checked_polyphase(part.taps);
}

std::unique_ptr<engine>
make_stage_engine(const resampling_stage& part, const sample_format& floats, bool aligned)
{
    const simd::routines& simd = simd::active_routines();
    if (part.kind == stage_kind::halfband || part.kind == stage_kind::allpass) {
        const auto layout_for = part.up == 2 ? halfband_interpolator : halfband_decimator;
        return make_stage(layout_for(two_phases_of(part), floats), aligned, simd);
    }
    if (part.kind == stage_kind::channel) {
        return make_channel_stage(part, floats, aligned);
    }
    lowpass_taps(part.taps);
    auto whole = part.kind == stage_kind::polyphase ? make_whole_factor_stage(part, floats, aligned)
                                                    : nullptr;
    return whole ? std::move(whole) : make_polyphase_stage(part, floats.width, aligned);
}

} // namespace gr::halfband::kernel
