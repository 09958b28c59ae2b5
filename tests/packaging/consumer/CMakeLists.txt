# A stranger's project. It takes wvguard from WVGUARD_GIT or WVGUARD_SOURCE, or else from an installation.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

# As in a project that builds oneTBB itself: a target that is not imported, and no allocator.
if(OWN_TBB)
  file(CONFIGURE OUTPUT own_tbb.cpp CONTENT "")
  add_library(own_tbb STATIC ${CMAKE_CURRENT_BINARY_DIR}/own_tbb.cpp)
  target_link_libraries(own_tbb PUBLIC -ltbb)
  add_library(TBB::tbb ALIAS own_tbb)
endif()

if(WVGUARD_GIT)
  include(FetchContent)
  FetchContent_Declare(wvguard GIT_REPOSITORY ${WVGUARD_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(wvguard)
elseif(WVGUARD_SOURCE)
  add_subdirectory(${WVGUARD_SOURCE} wvguard)
else()
  find_package(wvguard 0.1 REQUIRED COMPONENTS tbb OPTIONAL_COMPONENTS io unknown)
  if(NOT wvguard_tbb_FOUND OR NOT wvguard_io_FOUND OR wvguard_unknown_FOUND)
    message(FATAL_ERROR "wvguard_<component>_FOUND is wrong")
  endif()
endif()

add_executable(consumer main.cpp second.cpp)
target_link_libraries(consumer PRIVATE wvguard::wvguard ${WVGUARD_EXTRAS})
