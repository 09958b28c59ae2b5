#include <wvguard/wvguard.hpp>

#include <iostream>

int main() {
  const std::vector<wvguard::RationalPoint> profile{{0, 310},   {200, 380}, {400, 340}, {600, 340},
                                                    {800, 450}, {900, 460}, {1200, 300}};
  for (const auto& mast : wvguard::guard_terrain(profile).guards) {
    std::cout << "a mast at distance " << wvguard::to_string(mast.point.x()) << '\n';
  }
}
