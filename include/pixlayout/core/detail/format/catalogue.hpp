// Joins lists of formats, and looks formats up in them.
#pragma once

#include <pixlayout/core/format.hpp>

#include <array>
#include <span>
#include <string_view>

namespace pixlayout::detail {

template <std::size_t... Counts>
constexpr auto join_families(const Format* const (&... families)[Counts]) {
    std::array<const Format*, (Counts + ...)> all = {};
    const Format** next = all.data();
    const auto append = [&next](const Format* const* family, std::size_t count) {
        for (std::size_t i = 0; i < count; ++i) {
            *next++ = family[i];
        }
    };
    (append(families, Counts), ...);
    return all;
}

template <auto&... Families>
inline constexpr auto joined = join_families(Families...);

/// An open-addressed hash table over the formats that `List()` gives, by fourcc or by name.
template <auto& List, class Key>
class FormatIndex {
public:
    constexpr FormatIndex() {
        static_assert(catalogue.size() < UINT8_MAX, "an entry no longer fits a byte");
        for (std::size_t i = 0; i < catalogue.size(); ++i) {
            entries_[slot_for(key_of(*catalogue[i]))] = static_cast<std::uint8_t>(i + 1);
        }
    }

    /// 0 if the key is unknown, otherwise its position in the catalogue plus 1.
    [[nodiscard]] constexpr std::size_t entry(Key key) const { return entries_[slot_for(key)]; }

    [[nodiscard]] constexpr const Format* find(Key key) const {
        const std::size_t found = entry(key);
        return found == 0 ? nullptr : catalogue[found - 1];
    }

private:
    static constexpr std::span<const Format* const> catalogue = List();
    static constexpr unsigned slot_bits = 10;

    static constexpr Key key_of(const Format& format) {
        if constexpr (std::is_same_v<Key, std::uint32_t>) {
            return format.fourcc();
        } else {
            return format.name();
        }
    }

    static constexpr std::uint32_t hash(std::uint32_t code) { return code * 0x9e3779b1U >> (32 - slot_bits); }

    /// Four letters and the length spread the names well enough, and take less time than all letters.
    static constexpr std::uint32_t hash(std::string_view name) {
        const auto letter = [name](std::size_t at) { return std::uint32_t{static_cast<std::uint8_t>(name[at])}; };
        const std::size_t size = name.size();
        return size < 3 ? 0
                        : hash(static_cast<std::uint32_t>(size) + (letter(1) << 4) + (letter(2) << 11) +
                               (letter(size - 2) << 18) + (letter(size - 1) << 25));
    }

    /// The key's slot, or the empty one where it would go.
    [[nodiscard]] constexpr std::size_t slot_for(Key key) const {
        std::size_t slot = hash(key);
        while (entries_[slot] != 0 && key_of(*catalogue[entries_[slot] - 1U]) != key) {
            slot = (slot + 1) & low_mask(slot_bits);
        }
        return slot;
    }

    std::uint8_t entries_[1U << slot_bits] = {};
};

/// Depends on `Unused`, so that only a file that looks formats up pays for building the table.
template <auto& List, class Key, class Unused = void>
inline constexpr FormatIndex<List, Key> format_index;

} // namespace pixlayout::detail
