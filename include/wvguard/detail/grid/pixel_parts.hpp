// Sorts the floor's pixels into parts, and walks round them. Pixels are joined only if they share a side.
#pragma once

#include <wvguard/detail/grid/staircase.hpp>
#include <wvguard/floor_from_grid.hpp>

#include <queue>
#include <string>
#include <vector>

namespace wvguard::detail {

struct PixelPart {
  int size;
  /// The middle of its first pixel.
  PixelPoint middle;
};

/// Here a PixelPoint names a whole pixel, or its lower left corner. The results are in steps of the lattice.
class PixelParts {
 public:
  /// The grid must be within the limit on pixels.
  explicit PixelParts(const Grid& grid)
      : width_(static_cast<int>(grid.width)), height_(static_cast<int>(grid.height)) {
    labels_.reserve(grid.is_floor.size());
    for (const unsigned char is_floor : grid.is_floor) labels_.push_back(is_floor != 0 ? unsorted : none);
    for_pixels([&](PixelPoint pixel) {
      if (part_at(pixel) == unsorted) flood_from(pixel);
    });
  }

  const std::vector<PixelPart>& parts() const { return parts_; }

  /// Returns the outlines of all parts that are not left out. A part's outer one comes before its others.
  std::vector<Staircase> staircases_without(const std::vector<bool>& is_left_out) const {
    std::vector<Staircase> staircases;
    std::vector<bool> is_walked(labels_.size());
    std::size_t corners = 0;
    // Each outline runs along the bottom of some pixel.
    for_pixels([&](PixelPoint pixel) {
      const int part = part_at(pixel);
      if (part == none || part_at(pixel - PixelPoint{0, 1}) != none || is_left_out[part] ||
          is_walked[index_of(pixel)])
        return;
      staircases.push_back({walk_from(pixel, is_walked, corners), part});
    });
    return staircases;
  }

 private:
  static constexpr int unsorted = -2;

  /// It starts with the bottom row.
  template <class Visit>
  void for_pixels(const Visit& visit) const {
    for (int y = 0; y < height_; ++y) {
      for (int x = 0; x < width_; ++x) visit(PixelPoint{x, y});
    }
  }

  int index_of(PixelPoint pixel) const { return (height_ - 1 - pixel.y) * width_ + pixel.x; }
  /// Returns `none` for a wall, and outside the grid.
  int part_at(PixelPoint pixel) const {
    const bool is_inside = pixel.x >= 0 && pixel.y >= 0 && pixel.x < width_ && pixel.y < height_;
    return is_inside ? labels_[index_of(pixel)] : none;
  }
  static_assert(steps_a_pixel == 2,
                "from the middle of a pixel, one step along each axis must reach a corner");
  static PixelPoint middle_of(PixelPoint pixel) {
    return {steps_a_pixel * pixel.x + 1, steps_a_pixel * pixel.y + 1};
  }

  static void require_few_corners(std::size_t corners) {
    if (corners > max_pixel_corners)
      throw BadFloor("the outlines of the pixels have more corners than the limit of " +
                     std::to_string(max_pixel_corners) + "; remove the noise, or use larger pixels");
  }

  void flood_from(PixelPoint first) {
    const int number = count_of(parts_);
    PixelPart& part = parts_.emplace_back(PixelPart{0, middle_of(first)});
    require_few_corners(4 * parts_.size());
    std::queue<PixelPoint> waiting;
    const auto reach = [&](PixelPoint pixel) {
      if (part_at(pixel) != unsorted) return;
      labels_[index_of(pixel)] = number;
      ++part.size;
      waiting.push(pixel);
    };
    for (reach(first); !waiting.empty(); waiting.pop()) {
      for (const PixelPoint step : {PixelPoint{1, 0}, PixelPoint{-1, 0}, PixelPoint{0, 1}, PixelPoint{0, -1}})
        reach(waiting.front() + step);
    }
  }

  /// The walker stands on a pixel of the floor, with a wall on its right, and looks ahead.
  std::vector<Stair> walk_from(PixelPoint first, std::vector<bool>& is_walked, std::size_t& corners) const {
    constexpr PixelPoint east{1, 0};
    std::vector<Stair> stairs;
    const auto add = [&](PixelPoint at, bool is_pinch = false) {
      if (stairs.empty() || stairs.back().at != at) stairs.push_back({at, is_pinch});
    };
    PixelPoint pixel = first;
    PixelPoint ahead = east;
    do {
      if (ahead == east) is_walked[index_of(pixel)] = true;
      const PixelPoint right{ahead.y, -ahead.x};
      const PixelPoint corner = middle_of(pixel) + ahead + right;
      const bool is_open_across = part_at(pixel + ahead + right) != none;
      if (part_at(pixel + ahead) == none) {
        // A wall is ahead, so it turns left. If there is floor across the corner, that corner is a pinch.
        if (is_open_across) add(corner - ahead);
        add(corner, is_open_across);
        if (is_open_across) add(corner - right);
        ahead = PixelPoint{} - right;
        require_few_corners(++corners);
      } else if (is_open_across) {
        // The wall on its right ends, so it turns right round that.
        add(corner);
        pixel = pixel + ahead + right;
        ahead = right;
        require_few_corners(++corners);
      } else {
        pixel = pixel + ahead;  // The wall goes straight on.
      }
    } while (pixel != first || ahead != east);
    if (stairs.back().at == stairs.front().at) stairs.pop_back();
    return stairs;
  }

  int width_, height_;
  std::vector<int> labels_;
  std::vector<PixelPart> parts_;
};

}  // namespace wvguard::detail
