#include "kernel/stream/timed_changes.h"

#include <tuple>
#include <utility>
#include <vector>

namespace gr::halfband::kernel {

timed_changes::~timed_changes()
{
    while (earliest() != nullptr) {
        drop_earliest();
    }
    free_spent();
}

bool timed_changes::add(const timed_change& change)
{
    free_spent();
    if (d_count >= most_timed_changes) {
        return false;
    }
    ++d_count;
    push(d_arrived, new node{ change, d_added++ });
    return true;
}

const timed_change* timed_changes::earliest() noexcept
{
    if (d_arrived.load(std::memory_order_relaxed) != nullptr) {
        for (node* next = d_arrived.exchange(nullptr); next != nullptr;) {
            node* const fresh = std::exchange(next, std::exchange(next->left, nullptr));
            d_heap = merged(d_heap, fresh);
        }
    }
    return d_heap != nullptr ? &d_heap->change : nullptr;
}

void timed_changes::drop_earliest() noexcept
{
    push(d_spent, std::exchange(d_heap, merged(d_heap->left, d_heap->right)));
    --d_count;
}

void timed_changes::archive(state_archive& state)
{
    std::vector<timed_change> waiting;
    for (; earliest() != nullptr; drop_earliest()) {
        waiting.push_back(d_heap->change);
    }
    state.resized(waiting);
    for (const timed_change& change : waiting) {
        add(change);
    }
}

timed_changes::node* timed_changes::merged(node* one, node* other) noexcept
{
    node* root = nullptr;
    node** link = &root;
    while (one != nullptr && other != nullptr) {
        if (std::tie(other->change.at, other->order) < std::tie(one->change.at, one->order)) {
            std::swap(one, other);
        }
        *link = one;
        link = &one->left;
        one = std::exchange(one->right, one->left);
    }
    *link = one != nullptr ? one : other;
    return root;
}

void timed_changes::push(std::atomic<node*>& stack, node* top) noexcept
{
    top->left = stack.load();
    while (!stack.compare_exchange_weak(top->left, top)) {
    }
}

void timed_changes::free_spent() noexcept
{
    for (node* next = d_spent.exchange(nullptr); next != nullptr;) {
        delete std::exchange(next, next->left);
    }
}

} // namespace gr::halfband::kernel
