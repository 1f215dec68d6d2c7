#pragma once

#include <atomic>
#include <list>

namespace gr::halfband::kernel {

//! Passes the latest of some objects to the feeding thread, which never makes or frees one.
template <class T>
class mailbox
{
public:
    // For one setting thread at a time.

    //! Makes an object that only the caller knows of.
    template <class... Arguments>
    T& make(Arguments&&... arguments)
    {
        d_letters.remove_if([](const letter& old) { return old.retired.load(); });
        return d_letters.emplace_back(std::forward<Arguments>(arguments)...);
    }

    //! Any that has not been taken yet is dropped.
    void post(T& made) noexcept { retire(d_posted.exchange(&made)); }

    //! Nothing may be feeding meanwhile.
    void drop_all_but(const T& kept)
    {
        d_posted = nullptr;
        d_letters.remove_if([&](const letter& each) { return &each != &kept; });
    }

    // For the feeding thread.

    T* take() noexcept
    {
        return d_posted.load(std::memory_order_relaxed) != nullptr ? d_posted.exchange(nullptr)
                                                                   : nullptr;
    }

    static void retire(T* unused) noexcept
    {
        if (unused != nullptr) {
            static_cast<letter*>(unused)->retired = true;
        }
    }

private:
    struct letter : T {
        template <class... Arguments>
        explicit letter(Arguments&&... arguments) : T(std::forward<Arguments>(arguments)...)
        {
        }

        std::atomic<bool> retired{ false };
    };

    std::list<letter> d_letters;
    std::atomic<T*> d_posted{ nullptr };
};

} // namespace gr::halfband::kernel
