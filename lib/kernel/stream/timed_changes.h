#pragma once

#include "kernel/stream/state_archive.h"

#include <atomic>
#include <cstdint>

namespace gr::halfband::kernel {

constexpr std::size_t most_timed_changes = 1'000'000;

struct timed_change {
    enum class setting : std::uint8_t { frequency, center, time };

    std::int64_t at;
    setting what;
    double value;
    //! A time has its whole seconds in `value`.
    double fraction = 0;
};

//! Changes that wait for their sample. Those for one sample keep the order in which they came.
class timed_changes
{
public:
    timed_changes() = default;
    timed_changes(const timed_changes&) = delete;
    timed_changes& operator=(const timed_changes&) = delete;
    ~timed_changes();

    //! For any thread. False if too many wait already.
    bool add(const timed_change& change);

    // For the feeding thread, which neither locks nor frees.
    const timed_change* earliest() noexcept;
    void drop_earliest() noexcept;
    void archive(state_archive& state);

private:
    //! In a skew heap. In either stack, `left` is the next.
    struct node {
        timed_change change;
        std::uint64_t order;
        node* left = nullptr;
        node* right = nullptr;
    };

    static node* merged(node* one, node* other) noexcept;
    static void push(std::atomic<node*>& stack, node* top) noexcept;
    void free_spent() noexcept;

    std::atomic<node*> d_arrived{ nullptr };
    std::atomic<node*> d_spent{ nullptr };
    std::atomic<std::size_t> d_count{ 0 };
    std::atomic<std::uint64_t> d_added{ 0 };
    node* d_heap = nullptr;
};

} // namespace gr::halfband::kernel
