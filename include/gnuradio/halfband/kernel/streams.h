#pragma once

#include <cstddef>
#include <type_traits>

namespace gr::halfband::kernel {

constexpr std::size_t max_streams = 64;

//! Where the samples of any number of streams start. It owns nothing.
template <class Byte>
class stream_view
{
    using pointer = std::conditional_t<std::is_const_v<Byte>, const void*, void*>;

public:
    //! One stream, or several that lie `stride` bytes apart.
    static stream_view at(pointer first, std::size_t stride = 0) noexcept
    {
        stream_view view;
        view.d_first = static_cast<Byte*>(first);
        view.d_stride = stride;
        return view;
    }

    //! Streams that lie anywhere. The list must outlive the view.
    static stream_view listed(const pointer* starts) noexcept
    {
        stream_view view;
        view.d_list = starts;
        return view;
    }

    Byte* operator[](std::size_t stream) const noexcept
    {
        return (d_list != nullptr ? static_cast<Byte*>(d_list[stream])
                                  : d_first + stream * d_stride) +
               d_skipped;
    }

    template <class T>
    auto* as(std::size_t stream = 0) const noexcept
    {
        using value = std::conditional_t<std::is_const_v<Byte>, const T, T>;
        return reinterpret_cast<value*>((*this)[stream]);
    }

    //! The same streams, each from so many bytes on.
    stream_view after(std::size_t bytes) const noexcept
    {
        stream_view view = *this;
        view.d_skipped += bytes;
        return view;
    }

    stream_view only(std::size_t stream) const noexcept { return at((*this)[stream]); }

private:
    const pointer* d_list = nullptr;
    Byte* d_first = nullptr;
    std::size_t d_stride = 0;
    std::size_t d_skipped = 0;
};

using input_view = stream_view<const std::byte>;
using output_view = stream_view<std::byte>;

} // namespace gr::halfband::kernel
