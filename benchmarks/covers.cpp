#include "covers.hpp"

#include <wvguard/detail/set_cover/exact_search.hpp>

#include <fstream>
#include <stdexcept>

namespace bench {

namespace detail = wvguard::detail;

std::function<std::pair<std::int64_t, std::int64_t>()> cover_search_for(const std::string& path) {
  std::ifstream file(path);
  const auto next_up_to = [&](int most) {
    int number = 0;
    if (!(file >> number) || number < 1 || number > most)
      throw std::runtime_error(path + " is no weighted set-cover problem");
    return number;
  };
  // The file has the numbers of rows and columns, the costs, and then each row's length and columns from 1.
  constexpr int largest = 100'000'000;
  const int row_count = next_up_to(largest);
  const int column_count = next_up_to(largest);
  std::vector<detail::Cost> costs(column_count);
  for (detail::Cost& cost : costs) cost = next_up_to(largest);
  detail::Lists<int> rows;
  for (int r = 0; r < row_count; ++r) {
    std::vector<int> row(next_up_to(column_count));
    for (int& column : row) column = next_up_to(column_count) - 1;
    detail::sort_unique(row);
    rows.add(row);
  }
  return [matrix = detail::Matrix(std::move(rows), column_count, {}, detail::Costs(std::move(costs)))] {
    detail::Stop stop(detail::Stop::Seconds(10));
    detail::Budget budget(detail::unlimited_work, stop);
    detail::ExactSearch search(matrix);
    search.advance(budget);
    return std::pair(search.cost(), search.bound());
  };
}

}  // namespace bench
