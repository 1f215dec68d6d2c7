#pragma once

#include <complex>
#include <cstdint>
#include <optional>
#include <tuple>
#include <type_traits>
#include <utility>

namespace gr::halfband::kernel {

//! The FNV-1a hash of numbers, of containers of them, and of structs that list their fields().
class fingerprint
{
public:
    template <class... Parts>
    fingerprint& operator()(const Parts&... parts)
    {
        (add(parts), ...);
        return *this;
    }

    std::uint64_t value() const noexcept { return d_hash; }

private:
    template <class T, class = void>
    struct has_fields : std::false_type {
    };
    template <class T>
    struct has_fields<T, std::void_t<decltype(&T::fields)>> : std::true_type {
    };

    template <class T>
    void add(const T& part)
    {
        if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
            for (std::size_t i = 0; i < sizeof(T); ++i) {
                d_hash = (d_hash ^ reinterpret_cast<const unsigned char*>(&part)[i]) * prime;
            }
        } else if constexpr (has_fields<T>::value) {
            std::apply(*this, part.fields());
        } else {
            add(part.size());
            for (const auto& item : part) {
                add(item);
            }
        }
    }

    template <class T>
    void add(const std::complex<T>& part)
    {
        (*this)(part.real(), part.imag());
    }

    template <class T>
    void add(const std::optional<T>& part)
    {
        (*this)(part.has_value(), part.value_or(T{}));
    }

    template <class First, class Second>
    void add(const std::pair<First, Second>& part)
    {
        (*this)(part.first, part.second);
    }

    static constexpr std::uint64_t prime = 0x100000001b3;
    std::uint64_t d_hash = 0xcbf29ce484222325;
};

} // namespace gr::halfband::kernel
