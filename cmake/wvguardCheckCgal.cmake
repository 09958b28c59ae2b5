# Sets _wvguard_cgal_fault if the CGAL that was found is too old, or would not link GMP. CGAL 6 can do without
# that, but wvguard's rationals cannot.
get_target_property(_wvguard_cgal_definitions CGAL::CGAL INTERFACE_COMPILE_DEFINITIONS)
get_target_property(_wvguard_cgal_libraries CGAL::CGAL INTERFACE_LINK_LIBRARIES)
string(TOLOWER "${_wvguard_cgal_libraries}" _wvguard_cgal_libraries)
set(_wvguard_cgal_fault "")
if(CGAL_VERSION VERSION_LESS 5.5)
  set(_wvguard_cgal_fault "wvguard needs CGAL 5.5 or newer, but found ${CGAL_VERSION}.")
elseif(CGAL_DISABLE_GMP OR _wvguard_cgal_definitions MATCHES "CGAL_DISABLE_GMP" OR NOT _wvguard_cgal_libraries MATCHES "gmp|mpir"
   OR NOT _wvguard_cgal_libraries MATCHES "mpfr")
  set(_wvguard_cgal_fault "wvguard needs GMP and MPFR, but CGAL is set up without them. Install both, and leave \
CGAL_DISABLE_GMP off and CGAL_CMAKE_EXACT_NT_BACKEND at its default.")
endif()
