// How guard_wv_polygon(), guard_polygon(), guard_boundary() and guard_terrain() enter the engine.
#pragma once

#include <wvguard/detail/api/kernels.hpp>
#include <wvguard/detail/guarding/stages.hpp>
#include <wvguard/detail/loop/run.hpp>
#include <wvguard/gallery.hpp>

#include <memory>

namespace wvguard::detail {

/// Finds or checks the base, and throws NotWeaklyVisible if there is none. Both arguments outlive the result.
WVGUARD_ENTRY std::unique_ptr<Stages> stages_from_base(const Domain& domain, Run& run);

/// What must be seen. The domain of a terrain is the sky above it.
enum class Subject { floor, walls, terrain };

/// Runs those of the stages that apply, with or without a base.
WVGUARD_ENTRY Result<InputKernel> run_stages(const Domain& domain, Subject subject, Run& run);

}  // namespace wvguard::detail

#ifndef WVGUARD_COMPILED
#include <wvguard/detail/api/guard.ipp>
#endif
