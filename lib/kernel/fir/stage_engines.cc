#include "kernel/fir/stage_engines.h"

#include "kernel/fir/channel_stage.h"
#include "kernel/fir/polyphase_stage.h"
#include "kernel/fir/stage_layouts.h"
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
    const std::vector<double> taps = lowpass_taps(part.taps);
    if (part.kind == stage_kind::polyphase && part.up == 1 && part.down == 1) {
        return make_stage(lowpass(taps, floats), aligned, simd);
    }
    return make_polyphase_stage(part, floats.width, aligned, simd);
}

} // namespace gr::halfband::kernel
