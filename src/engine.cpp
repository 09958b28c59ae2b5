// The engine of wvguard::compiled. It is one unit, so that CGAL is parsed once and calls can be inlined.
#include <wvguard/detail/api/batch_queries.ipp>
#include <wvguard/detail/api/complete_guards.ipp>
#include <wvguard/detail/api/find_base.ipp>
#include <wvguard/detail/api/floor.ipp>
#include <wvguard/detail/api/floor_from_grid.ipp>
#include <wvguard/detail/api/gallery.ipp>
#include <wvguard/detail/api/guard.ipp>
#include <wvguard/detail/api/plan_cameras.ipp>
#include <wvguard/detail/api/queries.ipp>
#include <wvguard/detail/api/verify_guards.ipp>
#include <wvguard/detail/api/view.ipp>
#include <wvguard/detail/support/workers.ipp>
