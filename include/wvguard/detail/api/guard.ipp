// The engine behind guard_wv_polygon(), guard_polygon(), guard_boundary() and guard_terrain().
#pragma once

#include <wvguard/detail/api/guard.hpp>
#include <wvguard/detail/guarding/guarding.hpp>

namespace wvguard::detail {

WVGUARD_ENTRY std::unique_ptr<Stages> stages_from_base(const Domain& domain, Run& run) {
  return std::make_unique<Guarding>(domain, Task{}, required_base(domain, run.options.base, run.workers),
                                    run);
}

WVGUARD_ENTRY Result<InputKernel> run_stages(const Domain& domain, Subject subject, Run& run) {
  Task task{subject == Subject::floor};
  task.keeps_off_base = !std::holds_alternative<std::monostate>(run.options.base);
  if (subject == Subject::terrain) task.first_sky_vertex = domain.size() - 2;
  const auto base = subject == Subject::terrain
                        ? std::nullopt
                        : chosen_base(domain, run.options.base, run.workers, run.stop);
  Guarding guarding(domain, task, base, run);
  if (task.interior && !base) {
    guarding.guard_everything();
  } else {
    do {
      guarding.guard_boundary();
      if (task.interior) guarding.add_triangles();
    } while (!guarding.has_kept_promise());
  }
  guarding.improve();
  guarding.verify();
  return guarding.result();
}

}  // namespace wvguard::detail
