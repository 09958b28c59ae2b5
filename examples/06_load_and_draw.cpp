#include <wvguard/io/report.hpp>
#include <wvguard/wvguard.hpp>

#include <iostream>

int main() {
  const auto plan = wvguard::io::load_plan("museum.geojson");
  const auto report = wvguard::io::report(plan, wvguard::guard_polygon(plan.floor()));
  wvguard::io::save("museum.svg", wvguard::io::to_svg({report}));

  for (const auto& line : wvguard::io::condensed(plan.notices())) std::cout << "note: " << line << '\n';
  for (const auto& line : report.summary) std::cout << line << '\n';
}
