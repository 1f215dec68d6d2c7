// Takes a sideband from standard input to standard output, with a plan that Python has written.

#include <gnuradio/halfband/kernel/any_rate.h>

#include <usb.h>

#include <cstdio>

int main()
{
    gr::halfband::kernel::downconverter receiver(usb_plan, 100e3);
    std::vector<std::complex<float>> in(1 << 16);
    in.resize(std::fread(in.data(), sizeof(in[0]), in.size(), stdin));
    std::vector<std::complex<float>> out(receiver.output_count(in.size()));
    const std::size_t count = receiver.process(in.data(), in.size(), out.data());
    return std::fwrite(out.data(), sizeof(out[0]), count, stdout) == count ? 0 : 1;
}
