// The engine behind gallery.hpp.
#pragma once

#include <wvguard/detail/geometry/domain.hpp>
#include <wvguard/gallery.hpp>

namespace wvguard::detail {

WVGUARD_ENTRY std::shared_ptr<const Domain> make_domain(InputRings rings, Threads threads) {
  return std::make_shared<const Domain>(std::move(rings), Workers(threads.count));
}

WVGUARD_ENTRY const Numbering& numbering_of(const Domain& domain) { return domain; }

}  // namespace wvguard::detail
