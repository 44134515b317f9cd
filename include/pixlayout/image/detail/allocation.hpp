// Zeroed, aligned bytes on the heap.
#pragma once

#include <pixlayout/core/detail/arithmetic.hpp>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>

namespace pixlayout::detail {

/// A contiguous range; empty if there was no memory, and once it has been moved from.
class Allocation {
public:
    Allocation() = default;

    /// By calloc, which is portable, never throws, and leaves fresh pages untouched.
    Allocation(std::uint64_t size, std::size_t align) : size_(static_cast<std::size_t>(size)) {
        if (const std::uint64_t total = add(size, align - 1); total <= PTRDIFF_MAX) {
            block_.reset(static_cast<std::uint8_t*>(std::calloc(static_cast<std::size_t>(total), 1)));
            skipped_ = (align - reinterpret_cast<std::uintptr_t>(block_.get()) % align) % align;
        }
    }

    [[nodiscard]] bool empty() const { return block_ == nullptr; }
    [[nodiscard]] std::uint8_t* begin() const { return empty() ? nullptr : block_.get() + skipped_; }
    [[nodiscard]] std::uint8_t* end() const { return empty() ? nullptr : begin() + size_; }

private:
    struct Free {
        void operator()(std::uint8_t* block) const { std::free(block); }
    };

    std::unique_ptr<std::uint8_t, Free> block_;
    std::size_t skipped_ = 0;
    std::size_t size_ = 0;
};

} // namespace pixlayout::detail
