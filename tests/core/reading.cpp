// Every algorithm of <algorithm> and <numeric> that only reads its input: on a row it answers as on a vector, and
// leaves the frame alone. Those that must not compile on a writable row are in tests/guest/misuse.cpp.
#include <support/catch.hpp>
#include <support/image.hpp>

#include <algorithm>
#include <numeric>
#include <random>
#include <string>

namespace reading_tests {

using pl::Channel;
using Numbers = std::vector<unsigned>;
namespace ranges = std::ranges;

// Operations as people write them: `auto` takes whatever the row yields.
constexpr auto is_odd = [](auto sample) { return sample % 2 != 0; };
constexpr auto is_small = [](auto sample) { return sample < 12; };
constexpr auto doubled = [](auto sample) { return 2U * sample; };
constexpr auto sum = [](auto a, auto b) { return unsigned{a} + unsigned{b}; };

/// Tries expressions over a row, and writes down what each returns, what it leaves in `out`, and the row after it.
template <class Row>
class Trial {
public:
    explicit Trial(Row samples) : row_(samples) {}

    std::vector<std::string> run();

private:
    static constexpr bool proxies = std::is_class_v<ranges::range_reference_t<Row>>;

    template <class Value>
    std::string text_of(const Value& value) const {
        if constexpr (std::is_same_v<Value, ranges::iterator_t<Row>>) {
            return std::to_string(value - row_.begin());
        } else if constexpr (std::is_same_v<Value, unsigned*>) {
            return std::to_string(value - out_.data());
        } else if constexpr (std::is_same_v<Value, std::strong_ordering>) {
            return std::is_lt(value) ? "less" : "not less";
        } else if constexpr (std::is_convertible_v<Value, unsigned>) {
            return std::to_string(static_cast<unsigned>(value));
        } else {
            const auto& [first, second] = value;
            return text_of(first) + " and " + text_of(second);
        }
    }

    template <class Value>
    void note(const char* expression, const Value& value) {
        std::string line = expression + (" gives " + text_of(value)) + ", writes";
        for (unsigned& number : out_) {
            line.append(" ").append(std::to_string(std::exchange(number, 0)));
        }
        line += " and leaves";
        for (const unsigned sample : row_) {
            line.append(" ").append(std::to_string(sample));
        }
        lines_.push_back(line);
    }

    void search();
    void compare();
    void copy();
    void total();

    Row row_;
    Numbers out_ = Numbers(20);
    std::vector<std::string> lines_;
};

#define TRY(...) note(#__VA_ARGS__, (__VA_ARGS__))
#define BOTH(...) (TRY(std::__VA_ARGS__), TRY(ranges::__VA_ARGS__))

template <class Row>
void Trial<Row>::search() {
    const auto b = row_.begin();
    const auto e = row_.end();
    BOTH(all_of(b, e, is_small));
    BOTH(any_of(b, e, is_odd));
    BOTH(none_of(b, e, is_odd));
    BOTH(count(b, e, 11U));
    BOTH(count_if(b, e, is_odd));
    BOTH(find(b, e, 12U));
    BOTH(find_if(b, e, is_odd));
    BOTH(find_if_not(b, e, is_small));
    BOTH(find_first_of(b, e, b + 3, e));
    BOTH(adjacent_find(b, e));
    BOTH(lower_bound(b, e, 11U));
    BOTH(upper_bound(b, e, 11U));
    BOTH(binary_search(b, e, 13U));
    BOTH(partition_point(b, e, is_small));
    BOTH(min_element(b, e));
    BOTH(max_element(b, e));
    BOTH(minmax_element(b, e));
#if defined(__clang__) && __clang_major__ < 16 // which cannot compile libstdc++'s subrange
#define FIND(...) TRY(std::__VA_ARGS__)
#else
#define FIND BOTH
#endif
    FIND(equal_range(b, e, 11U));
    FIND(find_end(b, e, b + 1, b + 2));
    FIND(search(b, e, b + 2, b + 4));
    FIND(search_n(b, e, 2, 11U));
    unsigned seen = 0;
    const auto see = [&seen](auto sample) { seen = 31 * seen + sample; };
    TRY(std::for_each(b, e, see), std::for_each_n(b, 3, see), seen);
    TRY(ranges::for_each(b, e, see), ranges::for_each_n(b, 3, see), seen);
}

template <class Row>
void Trial<Row>::compare() {
    const auto b = row_.begin();
    const auto e = row_.end();
    BOTH(equal(b + 1, b + 2, b + 2, b + 3));
    BOTH(mismatch(b + 1, e, b + 2, e));
    BOTH(lexicographical_compare(b, e, b + 1, e));
    TRY(std::lexicographical_compare_three_way(b, e, b + 1, e, [](unsigned x, unsigned y) { return x <=> y; }));
    BOTH(is_permutation(b, e, b, e));
    BOTH(is_partitioned(b, e, is_small));
    BOTH(is_sorted(b, e));
    BOTH(is_sorted_until(b, e));
    BOTH(is_heap(b, e));
    BOTH(is_heap_until(b, e));
    BOTH(includes(b, e, b + 1, b + 4));
    BOTH(min(b[3], b[0]));
    BOTH(max(b[0], b[3]));
    BOTH(minmax(b[3], b[0]));
    BOTH(clamp(b[4], b[0], b[3]));
    TRY(std::max({b[0], b[4], b[3]}));
    TRY(ranges::minmax(row_));
    if constexpr (!proxies) {
        TRY(ranges::min(row_));
        TRY(ranges::max(row_));
    }
}

template <class Row>
void Trial<Row>::copy() {
    const auto b = row_.begin();
    const auto e = row_.end();
    unsigned* const out = out_.data();
    // The two namespaces return different things, so here only what they write counts.
#define WRITE(...) (TRY(std::__VA_ARGS__, 0), TRY(ranges::__VA_ARGS__, 0))
    WRITE(copy(b, e, out));
    WRITE(copy_n(b, 3, out));
    WRITE(copy_if(b, e, out, is_odd));
    WRITE(copy_backward(b, e, out + 20));
    WRITE(move(b, e, out));
    WRITE(move_backward(b, e, out + 20));
    WRITE(transform(b, e, out, doubled));
    WRITE(replace_copy(b, e, out, 11U, 1U));
    WRITE(replace_copy_if(b, e, out, is_odd, 1U));
    WRITE(remove_copy(b, e, out, 11U));
    WRITE(remove_copy_if(b, e, out, is_odd));
    WRITE(unique_copy(b, e, out));
    WRITE(reverse_copy(b, e, out));
    WRITE(rotate_copy(b, b + 1, e, out));
    WRITE(partition_copy(b, e, out, out + 10, is_odd));
    WRITE(partial_sort_copy(b, e, out, out + 3));
    WRITE(merge(b, e, b + 1, e, out));
    WRITE(set_union(b, b + 3, b + 2, e, out));
    WRITE(set_intersection(b, b + 3, b + 2, e, out));
    WRITE(set_difference(b, b + 3, b + 2, e, out));
    WRITE(set_symmetric_difference(b, b + 3, b + 2, e, out));
    WRITE(sample(b, e, out, 6, std::minstd_rand()));
#undef WRITE
    TRY(std::transform(b, e, b, out, sum));
    TRY(ranges::transform(b, e, b, e, out, sum).out);
}

template <class Row>
void Trial<Row>::total() {
    const auto b = row_.begin();
    const auto e = row_.end();
    unsigned* const out = out_.data();
    TRY(std::accumulate(b, e, 0U));
    TRY(std::accumulate(b, e, 0U, sum));
    TRY(std::reduce(b, e));
    TRY(std::reduce(b, e, 0U, sum));
    TRY(std::inner_product(b, e, b, 0U));
    TRY(std::transform_reduce(b, e, b, 0U));
    TRY(std::transform_reduce(b, e, 0U, sum, doubled));
    TRY(std::partial_sum(b, e, out));
    TRY(std::adjacent_difference(b, e, out));
    TRY(std::exclusive_scan(b, e, out, 0U));
    TRY(std::inclusive_scan(b, e, out, sum, 0U));
    TRY(std::transform_exclusive_scan(b, e, out, 0U, sum, doubled));
    TRY(std::transform_inclusive_scan(b, e, out, sum, doubled));
#ifdef _LIBCPP_VERSION
    constexpr bool scans_proxies = true;
#else
    constexpr bool scans_proxies = false;
#endif
    if constexpr (!proxies || scans_proxies) {
        TRY(std::inclusive_scan(b, e, out));
        TRY(std::transform_inclusive_scan(b, e, out, sum, std::identity()));
    }
    if constexpr (!proxies) {
        TRY(std::accumulate(b + 1, e, row_[0]));
    }
}

template <class Row>
std::vector<std::string> Trial<Row>::run() {
    search();
    compare();
    copy();
    total();
    return lines_;
}

constexpr unsigned samples[] = {10, 11, 11, 12, 13};

template <class Row>
void check_against_an_array(Row row) {
    std::array<ranges::range_value_t<Row>, 5> array = {10, 11, 11, 12, 13};
    const std::vector<std::string> expected = Trial(std::span(array.data(), array.size())).run();
    const std::vector<std::string> lines = Trial(row).run();
    CHECK(lines.size() > 120);
    for (const std::string& line : lines) {
        INFO(line);
        CHECK(line.ends_with(" leaves 10 11 11 12 13"));
        CHECK(ranges::count(expected, line) == 1);
    }
}

TEST_CASE("algorithms that read give a row's right answer, and leave the frame alone") {
    support::Image image(pl::formats::Y10, {5, 1});
    ranges::copy(samples, image.view().row(Channel::Y, 0).begin());
    const auto typed = image.view().as<pl::formats::Y10>().value();
    check_against_an_array(image.view().row(Channel::Y, 0));
    check_against_an_array(typed.row<Channel::Y>(0));
    check_against_an_array(image.view().values(Channel::Y, 0));
    check_against_an_array(typed.values<Channel::Y>(0));
}

} // namespace reading_tests
