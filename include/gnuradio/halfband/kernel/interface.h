#pragma once

/*
 * Each kernel lists what scripts may call in a static `describe(face)`, which tells `face` of
 *
 *     help(text, the arguments of an example)
 *     constructor(arguments...)
 *     getter(name, member, help, arguments...)
 *     setter(name, member, help, arguments...)
 *
 * The arguments may also come as two tuples, of which the second has those that need a keyword.
 *
 * The Python block, the Python kernel, their help and their stubs all follow from it.
 */
namespace gr::halfband::kernel {

template <class T>
struct required {
    using type = T;
    const char* name;
};

template <class T>
struct defaulted {
    using type = T;
    const char* name;
    T value{};
    //! What a signature shows in place of that.
    const char* shown = nullptr;
};

//! The last argument of a constructor that needs no keyword. The block takes `length_tag` after it.
struct alignment_argument : defaulted<bool> {
};
constexpr alignment_argument alignment = { { "aligned" } };

constexpr const char* set_taps_help = "Change the taps, to any length, from any thread. Bad ones "
                                      "raise ValueError and change nothing.";

} // namespace gr::halfband::kernel
