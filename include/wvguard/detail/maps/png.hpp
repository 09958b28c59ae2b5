// Reads a PNG picture through libpng. Its values are taken as they are stored, whatever gamma it names.
#pragma once

#include <wvguard/detail/maps/shades.hpp>

#include <png.h>

#include <csetjmp>
#include <cstdio>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

namespace wvguard::detail {

class PngReader {
 public:
  static Grid read(std::string_view bytes, const FloorShades& shades) {
    return PngReader(bytes).grid(shades);
  }

  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

 private:
  static constexpr std::size_t channels = 4;  // Each pixel is turned into red, green, blue and opacity.

  explicit PngReader(std::string_view bytes)
      : unread_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                    [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}

  Grid grid(const FloorShades& shades) {
    if (info_ == nullptr) throw std::bad_alloc();
    int passes = 1;
    attempt([&] {
      png_set_read_fn(png_, this, on_read);
      png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
      png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr,
                                  -1);  // This skips texts and profiles.
      png_read_info(png_, info_);
    });
    Grid grid{png_get_image_width(png_, info_), png_get_image_height(png_, info_)};
    require_few_pixels(grid.width, grid.height);
    attempt([&] {
      png_set_expand(png_);
      png_set_scale_16(png_);
      png_set_gray_to_rgb(png_);
      png_set_add_alpha(png_, 255, PNG_FILLER_AFTER);
      passes = png_set_interlace_handling(png_);
      png_read_update_info(png_, info_);
    });
    grid.is_floor.resize(grid.width * grid.height);
    std::vector<png_byte> row(channels * grid.width);
    for (int pass = 0; pass < passes; ++pass) {
      for (std::size_t y = 0; y < grid.height; ++y) {
        // A pass of an interlaced picture fills only some pixels. The others stay transparent, and add
        // nothing.
        std::fill(row.begin(), row.end(), 0);
        attempt([&] { png_read_row(png_, row.data(), nullptr); });
        for (std::size_t x = 0; x < grid.width; ++x) {
          const png_byte* pixel = &row[channels * x];
          if (pixel[3] >= 128 && shades[(pixel[0] + pixel[1] + pixel[2]) / 3])
            grid.is_floor[y * grid.width + x] = 1;
        }
      }
    }
    attempt([&] { png_read_end(png_, nullptr); });
    return grid;
  }

  /// libpng reports an error by jumping back here. So the calls must make no object that has a destructor.
  template <class Calls>
  void attempt(const Calls& calls) {
    if (setjmp(png_jmpbuf(png_)) != 0) throw BadFile(std::string("this PNG is damaged: ") + error_.data());
    calls();
  }

  static void on_error(png_structp png, png_const_charp message) {
    auto& error = static_cast<PngReader*>(png_get_error_ptr(png))->error_;
    std::snprintf(error.data(), error.size(), "%s", message);
    png_longjmp(png, 1);
  }

  static void on_read(png_structp png, png_bytep out, std::size_t count) {
    std::string_view& unread = static_cast<PngReader*>(png_get_io_ptr(png))->unread_;
    if (count > unread.size()) png_error(png, "it ends too soon");
    std::memcpy(out, unread.data(), count);
    unread.remove_prefix(count);
  }

  std::string_view unread_;
  std::array<char, 200> error_{};
  png_structp png_;
  png_infop info_;
};

}  // namespace wvguard::detail
