#pragma once

#include "kernel/stream/delay_lines.h"
#include "kernel/stream/engine.h"

#include <memory>
#include <vector>

namespace gr::halfband::kernel {

//! Small enough to be in the L1 cache still, when the next stage reads it.
constexpr std::size_t short_link_bytes = 2 * chunk_values * sizeof(float);
//! Behind a stage that lowers the rate far, whose input sweeps that cache anyway. It saves calls.
constexpr std::size_t long_link_bytes = 4 * short_link_bytes;

/*!
 * Joins stages, in the order that the signal meets them, through buffers that stay in cache.
 * They may have any ratios, and the last may have two outputs.
 */
std::shared_ptr<engine> make_cascade(std::vector<std::unique_ptr<engine>> stages,
                                     std::size_t link_bytes = short_link_bytes);

} // namespace gr::halfband::kernel
