// wvguard: the fewest guards that see a whole polygon, exactly and with a proven bound.
// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <wvguard/batch_queries.hpp>
#include <wvguard/complete_guards.hpp>
#include <wvguard/find_base.hpp>
#include <wvguard/floor.hpp>
#include <wvguard/floor_from_grid.hpp>
#include <wvguard/guard_polygon.hpp>
#include <wvguard/guard_terrain.hpp>
#include <wvguard/guard_wv_polygon.hpp>
#include <wvguard/plan_cameras.hpp>
#include <wvguard/queries.hpp>
#include <wvguard/verify_guards.hpp>
#include <wvguard/view.hpp>

// The library does not use Epeck, but programs rely on this header to bring it along.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
