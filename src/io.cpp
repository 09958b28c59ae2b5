// The readers and writers of wvguard::compiled. They are built only if nlohmann-json is found.
#include <wvguard/detail/api/plan.ipp>
#include <wvguard/detail/api/read.ipp>
#include <wvguard/detail/api/report.ipp>
