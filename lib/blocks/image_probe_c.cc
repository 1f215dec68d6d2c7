#include "blocks/input_state.h"

#include <gnuradio/block_registry.h>
#include <gnuradio/halfband/image_probe_c.h>
#include <gnuradio/io_signature.h>

#include <algorithm>
#include <chrono>
#include <thread>

namespace gr::halfband {
namespace {

pmt::pmt_t as_pmt(double value) { return pmt::from_double(value); }
pmt::pmt_t as_pmt(bool value) { return pmt::from_bool(value); }
pmt::pmt_t as_pmt(int value) { return pmt::from_long(value); }
pmt::pmt_t as_pmt(const std::string& value) { return pmt::intern(value); }

} // namespace

pmt::pmt_t to_message(const kernel::image_measurement& measurement)
{
    pmt::pmt_t message = pmt::make_dict();
    measurement.for_each_entry([&](const char* key, const auto& value) {
        message = pmt::dict_add(message, pmt::intern(key), as_pmt(value));
    });
    return message;
}

image_probe_c::sptr
image_probe_c::make(double samp_rate, int fft_size, int averages, std::optional<double> frequency)
{
    return gnuradio::make_block_sptr<image_probe_c>(samp_rate, fft_size, averages, frequency);
}

image_probe_c::image_probe_c(double samp_rate,
                             int fft_size,
                             int averages,
                             std::optional<double> frequency)
    : gr::sync_block("image_probe_c",
                     gr::io_signature::make(1, 1, sizeof(gr_complex)),
                     gr::io_signature::make(0, 0, 0)),
      d_measurement_port(pmt::intern("measurement")),
      d_figure_port(pmt::intern("attenuation_db")),
      d_meter(samp_rate, fft_size, averages, frequency)
{
    message_port_register_out(d_measurement_port);
    message_port_register_out(d_figure_port);
}

double image_probe_c::attenuation_db() const { return measurement().attenuation_db; }

kernel::image_measurement image_probe_c::measurement() const
{
    const std::lock_guard lock(d_mutex);
    return d_meter.measurement();
}

kernel::image_spectrum image_probe_c::spectrum() const
{
    const std::lock_guard lock(d_mutex);
    return d_meter.spectrum();
}

void image_probe_c::reset()
{
    const std::lock_guard lock(d_mutex);
    d_meter.reset();
}

void image_probe_c::tune(double samp_rate, std::optional<double> frequency)
{
    const std::lock_guard lock(d_mutex);
    d_meter.tune(samp_rate, frequency);
}

void image_probe_c::set_frequency(std::optional<double> frequency)
{
    const std::lock_guard lock(d_mutex);
    d_meter.tune(d_meter.samp_rate(), frequency);
}

bool image_probe_c::is_heard(const pmt::pmt_t& port)
{
    return !pmt::is_null(message_subscribers(port));
}

void image_probe_c::publish()
{
    const kernel::image_measurement& latest = d_meter.measurement();
    // A message takes memory from the heap, so none is made unless someone listens.
    if (is_heard(d_measurement_port)) {
        message_port_pub(d_measurement_port, to_message(latest));
    }
    // The Qt gauges make an integer of what they get, which fails for NaN.
    if (is_heard(d_figure_port) && std::isfinite(latest.attenuation_db)) {
        message_port_pub(d_figure_port,
                         pmt::cons(d_figure_port, pmt::from_double(latest.attenuation_db)));
    }
}

// The runtime ends the listeners before it calls stop(), so a short stream's only message must
// leave from work(). Until there has been one, a sample stays unread, to bring one more call.
bool image_probe_c::owes_a_message()
{
    return !d_meter.measurement().exists() &&
           (is_heard(d_measurement_port) || is_heard(d_figure_port));
}

void image_probe_c::forecast(int noutput_items, gr_vector_int& ninput_items_required)
{
    const std::lock_guard lock(d_mutex);
    const bool holding = owes_a_message() && d_meter.room() > 1 && !items_until_end(*this);
    ninput_items_required[0] = std::max(noutput_items, holding ? 2 : 1);
}

//! A listener that is told to end at the same time can pass over a message.
void image_probe_c::wait_for_listeners(const pmt::pmt_t& source)
{
    using namespace std::chrono_literals;
    const auto deadline = std::chrono::steady_clock::now() + 200ms;
    for (auto rest = message_subscribers(source); pmt::is_pair(rest); rest = pmt::cdr(rest)) {
        const basic_block_sptr listener = global_block_registry.block_lookup(pmt::caar(rest));
        const pmt::pmt_t port = pmt::cdar(rest);
        while (!listener->empty_p(port) && std::chrono::steady_clock::now() < deadline) {
            std::this_thread::sleep_for(100us);
        }
    }
}

bool image_probe_c::stop()
{
    const std::lock_guard lock(d_mutex);
    if (d_meter.interrupt()) {
        publish();
    }
    return true;
}

int image_probe_c::work(int noutput_items,
                        gr_vector_const_void_star& input_items,
                        gr_vector_void_star& /*output_items*/)
{
    const std::optional<int> left = items_until_end(*this);
    std::unique_lock lock(d_mutex);
    std::size_t count = std::min<std::size_t>(noutput_items, d_meter.room());
    if (owes_a_message() && !left && count < d_meter.room() &&
        static_cast<int>(count) == detail()->input(0)->items_available()) {
        --count;
    }
    const bool at_end = left == static_cast<int>(count);
    const bool measured = d_meter.feed(static_cast<const gr_complex*>(input_items[0]), count);
    if (measured || (at_end && d_meter.interrupt())) {
        publish();
        lock.unlock();
        if (at_end) {
            wait_for_listeners(d_measurement_port);
            wait_for_listeners(d_figure_port);
        }
    }
    return static_cast<int>(count);
}

} // namespace gr::halfband
