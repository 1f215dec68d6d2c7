#pragma once

#include <gnuradio/block.h>
#include <gnuradio/halfband/kernel/filter.h>

#include <memory>
#include <string>

namespace gr::halfband {

class input_tags;
class tag_mapper;

//! What every block that runs a kernel needs, to carry tags through it and give it its messages.
class HALFBAND_API tagged_block : public gr::block
{
public:
    ~tagged_block() override;

protected:
    tagged_block(const std::string& name, const kernel::stream_shape& shape);

    void add_ports(const std::vector<kernel::message_port>& ports);
    virtual void after_message() {}
    //! Does nothing with a null.
    void warn(const char* text);

    //! For start(), which unlock() calls too. Only a new run gets new buffers.
    bool is_new_run();

    //! Fetches the tags on the next `count` samples of each input.
    void read_tags(std::size_t count);
    //! Maps the tags of one step to an output, on which this call has made `produced` before it.
    void send_tags(unsigned output,
                   const std::vector<gr::tag_t>& tags,
                   const kernel::filter::progress& step,
                   std::size_t produced);

    //! One for each input whose tags pass, and one for each output.
    std::vector<input_tags> d_arriving;
    std::vector<tag_mapper> d_leaving;

private:
    std::weak_ptr<gr::block_detail> d_last_run;
};

} // namespace gr::halfband
