// A program of its own, so that it can be built under ThreadSanitizer, which cannot see into oneTBB.
#include <wvguard/wvguard.hpp>

#include <iostream>
#include <thread>
#include <vector>

int main() try {
  using wvguard::Rational;
  // Each vertex has its own denominator, so the threads also share exact rationals.
  std::vector<wvguard::RationalPoint> ring{{0, 0}};
  for (int i = 0; i < 200; ++i) ring.emplace_back(i, 1 + i * i % 7 + Rational(1, 1000 + i));
  ring.emplace_back(199, 0);
  const wvguard::Gallery gallery(ring);
  const auto fingerprint = [&] {
    const auto result = wvguard::guard_wv_polygon(gallery);
    Rational sum = wvguard::verify_guards(gallery, {3, 50, 120}).hole_area;
    for (const auto& guard : result.guards) sum += wvguard::view_from(gallery, guard).polygon.area();
    for (std::size_t v = 1; v < 200; v += 20) {
      const wvguard::RationalPoint eye(static_cast<int>(v), Rational(1, 3));
      sum += static_cast<int>(wvguard::visible_vertices(gallery, eye).size() +
                              wvguard::rounded_view(gallery, eye).size());
      if (wvguard::sees(gallery, eye, v + 2))
        sum += wvguard::shoot_ray(gallery, eye, wvguard::RationalKernel::Vector_2(1, 1)).value().point.x();
    }
    return sum + static_cast<int>(wvguard::complete_guards(gallery, result.guards).added.size());
  };
  std::vector<Rational> answers(4);
  std::vector<std::thread> threads;
  threads.reserve(answers.size());
  for (Rational& answer : answers) threads.emplace_back([&] { answer = fingerprint(); });
  for (std::thread& thread : threads) thread.join();
  return answers == std::vector<Rational>(4, fingerprint()) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
