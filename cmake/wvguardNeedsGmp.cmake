# CGAL 6 can do without GMP, but wvguard's rationals cannot. Sets _wvguard_gmp_fault if CGAL, which has been
# found, would not link it.
get_target_property(_wvguard_cgal_definitions CGAL::CGAL INTERFACE_COMPILE_DEFINITIONS)
get_target_property(_wvguard_cgal_libraries CGAL::CGAL INTERFACE_LINK_LIBRARIES)
string(TOLOWER "${_wvguard_cgal_libraries}" _wvguard_cgal_libraries)
set(_wvguard_gmp_fault "")
if(CGAL_DISABLE_GMP OR _wvguard_cgal_definitions MATCHES "CGAL_DISABLE_GMP" OR NOT _wvguard_cgal_libraries MATCHES "gmp|mpir"
   OR NOT _wvguard_cgal_libraries MATCHES "mpfr")
  set(_wvguard_gmp_fault "wvguard needs GMP and MPFR, but CGAL is set up without them. Install both, and leave \
CGAL_DISABLE_GMP off and CGAL_CMAKE_EXACT_NT_BACKEND at its default.")
endif()
