#pragma once

#include "kernel/support/refuse.h"

#include <algorithm>
#include <cstring>
#include <string>
#include <string_view>

namespace gr::halfband::kernel {

//! Saves or loads the state of a stream, so that one list of its parts serves for both.
class state_archive
{
public:
    state_archive() = default;
    explicit state_archive(std::string_view saved) : d_loading(true), d_unread(saved) {}

    bool loading() const noexcept { return d_loading; }
    const std::string& saved() const noexcept { return d_saved; }

    template <class T>
    void values(T* first, std::size_t count)
    {
        static_assert(std::is_trivially_copyable_v<T>);
        if (!d_loading) {
            d_saved.append(reinterpret_cast<const char*>(first), count * sizeof(T));
        } else if (count != 0) {
            std::memcpy(static_cast<void*>(first), take(count, sizeof(T)), count * sizeof(T));
        }
    }

    template <class... T>
    void operator()(T&... parts)
    {
        (values(&parts, 1), ...);
    }

    //! A vector whose size the filter's settings fix.
    template <class Vector>
    void whole(Vector& parts)
    {
        values(parts.data(), parts.size());
    }

    //! A vector of any size.
    template <class Vector>
    void resized(Vector& parts)
    {
        std::size_t size = parts.size();
        (*this)(size);
        require(!d_loading || size <= d_unread.size());
        parts.resize(size);
        whole(parts);
    }

    //! The `count` values before `end`. Another instruction set may have kept more, or fewer.
    template <class T>
    void history(T* end, std::size_t count)
    {
        std::size_t kept = count;
        (*this)(kept);
        if (kept > count) {
            take(kept - count, sizeof(T));
        }
        values(end - std::min(kept, count), std::min(kept, count));
    }

    static void require(bool fits)
    {
        if (!fits) {
            refuse("this state is damaged, or is that of another filter or version; a pickle is "
                   "for passing a kernel on, and a tap file for keeping it");
        }
    }

private:
    const char* take(std::size_t count, std::size_t bytes)
    {
        require(count <= d_unread.size() / bytes);
        const char* const first = d_unread.data();
        d_unread.remove_prefix(count * bytes);
        return first;
    }

    bool d_loading = false;
    std::string_view d_unread;
    std::string d_saved;
};

} // namespace gr::halfband::kernel
