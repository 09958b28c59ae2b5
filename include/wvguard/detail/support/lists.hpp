// Many short lists in one flat array.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace wvguard::detail {

/// The index of nothing.
inline constexpr int none = -1;

inline std::optional<std::size_t> optional_number(int number) {
  return number == none ? std::nullopt : std::optional<std::size_t>(number);
}

template <class Container>
int count_of(const Container& container) {
  return static_cast<int>(container.size());
}

/// Sorts numbers that are not negative. Long lists get a radix sort.
inline void sort_numbers(std::vector<int>& numbers) {
  constexpr unsigned bits = 9;
  if (numbers.size() < 200) return std::sort(numbers.begin(), numbers.end());
  const auto largest = static_cast<std::uint64_t>(*std::max_element(numbers.begin(), numbers.end()));
  std::vector<int> sorted(numbers.size());
  for (unsigned shift = 0; (largest >> shift) != 0; shift += bits) {
    const auto digit = [&](int number) { return (static_cast<unsigned>(number) >> shift) % (1U << bits); };
    std::array<int, (1U << bits) + 1> starts{};
    for (const int number : numbers) ++starts[digit(number) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const int number : numbers) sorted[starts[digit(number)]++] = number;
    numbers.swap(sorted);
  }
}

template <class T>
void sort_unique(std::vector<T>& items) {
  if constexpr (std::is_same_v<T, int>) {
    std::all_of(items.begin(), items.end(), [](int item) { return item >= 0; })
        ? sort_numbers(items)
        : std::sort(items.begin(), items.end());
  } else {
    std::sort(items.begin(), items.end());
  }
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

/// Takes numbers from 0 to below a limit. If they are dense enough, they are sorted by marking them in a bit
/// set.
inline void sort_unique_below(std::vector<int>& numbers, int limit) {
  if (limit > 512 * count_of(numbers)) return sort_unique(numbers);
  std::vector<std::uint64_t> marks(limit / 64 + 1, 0);
  for (const int number : numbers)
    marks[number / 64] |= std::uint64_t{1} << (static_cast<unsigned>(number) % 64);
  numbers.clear();
  for (int word = 0; word < count_of(marks); ++word) {
    for (std::uint64_t rest = marks[word]; rest != 0; rest &= rest - 1)
      numbers.push_back(64 * word + __builtin_ctzll(rest));
  }
}

/// Returns the indices 0 to count - 1 by ascending key, with ties in order. All uses share one sort, where
/// each std::stable_sort would add its own to the compile time.
template <class KeyOf>
std::vector<int> order_by(int count, const KeyOf& key_of) {
  std::vector<std::pair<std::int64_t, int>> keyed(count);
  for (int i = 0; i < count; ++i) keyed[i] = {key_of(i), i};
  std::sort(keyed.begin(), keyed.end());
  std::vector<int> order(count);
  for (int i = 0; i < count; ++i) order[i] = keyed[i].second;
  return order;
}

template <class T, class KeyOf>
void sort_by(std::vector<T>& items, const KeyOf& key_of) {
  std::vector<T> sorted;
  sorted.reserve(items.size());
  for (const int i : order_by(count_of(items), [&](int k) { return key_of(items[k]); }))
    sorted.push_back(std::move(items[i]));
  items = std::move(sorted);
}

template <class T, class Range>
void append(std::vector<T>& items, const Range& more) {
  items.insert(items.end(), more.begin(), more.end());
}

template <class T, class Predicate>
void remove_where(std::vector<T>& items, const Predicate& predicate) {
  items.erase(std::remove_if(items.begin(), items.end(), predicate), items.end());
}

template <class T>
class Span {
 public:
  Span(const T* first, const T* last) : first_(first), last_(last) {}
  Span(const std::vector<T>& items) : Span(items.data(), items.data() + items.size()) {}
  const T* begin() const { return first_; }
  const T* end() const { return last_; }
  int size() const { return static_cast<int>(last_ - first_); }
  bool empty() const { return first_ == last_; }
  const T& operator[](int i) const { return first_[i]; }

 private:
  const T* first_;
  const T* last_;
};

template <class T>
class Lists {
 public:
  int size() const { return count_of(starts_) - 1; }
  bool empty() const { return size() == 0; }
  std::size_t item_count() const { return items_.size(); }
  bool operator==(const Lists& other) const { return starts_ == other.starts_ && items_ == other.items_; }
  Span<T> items() const { return items_; }
  Span<T> operator[](int i) const { return {items_.data() + starts_[i], items_.data() + starts_[i + 1]}; }

  /// Adds an item to the list that the next close() ends.
  void push(const T& item) { items_.push_back(item); }
  void push_all(Span<T> items) { append(items_, items); }
  void close() { starts_.push_back(items_.size()); }
  template <class Range>
  void add(const Range& list) {
    append(items_, list);
    close();
  }
  void reserve(std::size_t item_count) { items_.reserve(item_count); }
  void clear() {
    starts_.resize(1);
    items_.clear();
  }

  /// Builds lists by a counting sort. `generate(put)` runs twice, and must call `put(list, item)` for the
  /// same items each time.
  template <class Generate>
  static Lists bucketed(int list_count, const Generate& generate) {
    Lists lists;
    std::vector<std::size_t>& starts = lists.starts_;
    starts.assign(static_cast<std::size_t>(list_count) + 2, 0);
    generate([&](int list, const T&) { ++starts[list + 2]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    lists.items_.resize(starts.back());
    generate([&](int list, const T& item) { lists.items_[starts[list + 1]++] = item; });
    starts.pop_back();
    return lists;
  }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<T> items_;
};

}  // namespace wvguard::detail
