// A second translation unit, so that a definition that lacks `inline` fails to link.
#include <wvguard/wvguard.hpp>

#ifdef OWN_JSON
#include <wvguard/io/report.hpp>
#endif

// With this macro CGAL's containers use oneTBB's allocator, so that must be linked too.
#ifdef CGAL_LINKED_WITH_TBB
#include <tbb/scalable_allocator.h>
using Corners = std::vector<wvguard::RationalPoint, tbb::scalable_allocator<wvguard::RationalPoint>>;
#else
using Corners = std::vector<wvguard::RationalPoint>;
#endif

std::size_t weak_edges_of_a_triangle() { return wvguard::weak_edges(Corners{{0, 0}, {1, 0}, {0, 1}}).size(); }
