#pragma once

#include <gnuradio/halfband/kernel/filter.h>

#include <complex>
#include <utility>

namespace gr::halfband::kernel {

class corrector_engine;

//! y = x + w * conj(x), with the w that leaves no image, at the level that the wanted signal had
class HALFBAND_API iq_corrector_cc
    : public typed_filter<std::complex<float>, std::complex<float>, filter>
{
public:
    static constexpr int default_averaging = 1 << 20;
    static constexpr int most_taps = 63;

    explicit iq_corrector_cc(double averaging = default_averaging,
                             int ntaps = 1,
                             bool remove_dc = true);

    double averaging() const;
    int ntaps() const;
    bool remove_dc() const;

    //! The gain error in dB and the phase error in degrees, as the probe defines them, at 0 Hz.
    std::pair<double, double> imbalance() const;

    //! Corrects just this, and stops learning.
    void set_imbalance(double gain_error_db, double phase_error_deg);

    bool learning() const;
    void set_learning(bool learning);

    //! Forgets what it has learnt. An imbalance that is held stays.
    void reset() override;

    std::vector<message_port> message_ports() override;

    template <class Interface>
    static void describe(Interface& face)
    {
        face.help(R"(Remove the mirror image that a mismatch of I and Q makes: y = x + w * conj(x).

It learns w blindly over about `averaging` samples, and keeps the wanted signal's level. An odd
`ntaps` above 1 also corrects a mismatch that varies with frequency, and delays by (ntaps - 1) / 2.
`remove_dc` takes out the offset at 0 Hz.)",
                  "ntaps=15");
        face.constructor(defaulted<double>{ "averaging", default_averaging },
                         defaulted<int>{ "ntaps", 1 }, defaulted<bool>{ "remove_dc", true });
        face.getter("averaging", &iq_corrector_cc::averaging, "The samples that it learns over.");
        face.getter("ntaps", &iq_corrector_cc::ntaps, "The length of w.");
        face.getter("remove_dc", &iq_corrector_cc::remove_dc, "Whether the offset is taken out.");
        face.getter("imbalance", &iq_corrector_cc::imbalance,
                    "(gain_error_db, phase_error_deg) of the input, as the probe defines them.");
        face.getter("learning", &iq_corrector_cc::learning, "Whether it is learning.");
        face.setter("set_imbalance", &iq_corrector_cc::set_imbalance,
                    "Correct just this imbalance, and stop learning.",
                    required<double>{ "gain_error_db" }, required<double>{ "phase_error_deg" });
        face.setter("set_learning", &iq_corrector_cc::set_learning,
                    "Hold the correction as it is, or go on learning.",
                    required<bool>{ "learning" });
    }

protected:
    void identify(fingerprint& print) const override { print(averaging(), ntaps(), remove_dc()); }

private:
    explicit iq_corrector_cc(const std::shared_ptr<corrector_engine>& made);

    std::shared_ptr<corrector_engine> d_engine;
};

} // namespace gr::halfband::kernel
