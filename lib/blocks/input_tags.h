#pragma once

#include <gnuradio/tags.h>

#include <algorithm>
#include <deque>
#include <vector>

namespace gr::halfband {

//! The tags on the part of an input that is not yet consumed. Each is read only once.
class input_tags
{
public:
    //! `fetch(tags, start, end)` gives the runtime's, which it may have in any order.
    template <class Fetch>
    void read(std::uint64_t start, std::uint64_t end, Fetch fetch)
    {
        start = std::max(start, d_read_to);
        if (start >= end) {
            return;
        }
        fetch(d_batch, start, end);
        if (!std::is_sorted(d_batch.begin(), d_batch.end(), gr::tag_t::offset_compare)) {
            std::stable_sort(d_batch.begin(), d_batch.end(), gr::tag_t::offset_compare);
        }
        d_waiting.insert(d_waiting.end(), d_batch.begin(), d_batch.end());
        d_read_to = end;
    }

    const std::deque<gr::tag_t>& waiting() const { return d_waiting; }

    //! Visits those before `end` that no earlier call has visited.
    template <class Visit>
    void preview(std::uint64_t end, Visit visit)
    {
        for (; d_previewed < d_waiting.size() && d_waiting[d_previewed].offset < end;
             ++d_previewed) {
            visit(d_waiting[d_previewed]);
        }
    }

    //! Takes those up to `count` samples from `start`, and counts their offsets from there.
    std::vector<gr::tag_t>& consume(std::uint64_t start, std::size_t count)
    {
        d_batch.clear();
        for (; !d_waiting.empty() &&
               static_cast<std::int64_t>(d_waiting.front().offset - start - count) < 0;
             d_waiting.pop_front()) {
            d_batch.emplace_back(d_waiting.front()).offset -= start;
        }
        d_previewed -= std::min(d_previewed, d_batch.size());
        return d_batch;
    }

private:
    std::deque<gr::tag_t> d_waiting;
    std::size_t d_previewed = 0;
    std::uint64_t d_read_to = 0;
    std::vector<gr::tag_t> d_batch;
};

} // namespace gr::halfband
