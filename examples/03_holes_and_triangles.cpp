#include <wvguard/io/read.hpp>
#include <wvguard/wvguard.hpp>

#include <iostream>

int main() {
  const auto file =
      wvguard::io::read("POLYGON ((0 0, 20 0, 26 13, 38 34, 30 38, 24 38, 23 31, 6 34, 6 35, 0 35, 4 27))");
  const wvguard::Gallery gallery(file.shapes.at(0).rings.at(0));

  const std::vector<int> guards{4, 8, 9};  // they see every wall
  for (const auto& hole : wvguard::verify_guards(gallery, guards).holes) {
    std::cout << "a hole, seen from " << wvguard::guard_convex_region(gallery, hole.region.outer_boundary())
              << '\n';
  }
  for (const std::size_t vertex : wvguard::complete_guards(gallery, guards).added) {
    std::cout << "the triangle step adds " << vertex << '\n';
  }
}
