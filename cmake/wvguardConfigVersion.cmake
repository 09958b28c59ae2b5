# A 0.x version makes no promise by its number, so a request is met only by the same minor version. The exception is
# 0.1: the tests show that its programs still work.
include("${CMAKE_CURRENT_LIST_DIR}/wvguardSameMinorVersion.cmake")
if(PACKAGE_FIND_VERSION MATCHES "^0\\.1(\\.|$)" AND NOT PACKAGE_FIND_VERSION_RANGE)
  set(PACKAGE_VERSION_COMPATIBLE TRUE)
endif()
