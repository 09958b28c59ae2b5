# A stranger's project. It takes wvguard from WVGUARD_GIT or WVGUARD_SOURCE, or else from an installation.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

if(WVGUARD_GIT)
  include(FetchContent)
  FetchContent_Declare(wvguard GIT_REPOSITORY ${WVGUARD_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(wvguard)
elseif(WVGUARD_SOURCE)
  add_subdirectory(${WVGUARD_SOURCE} wvguard)
else()
  find_package(wvguard 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp second.cpp)
target_link_libraries(consumer PRIVATE wvguard::wvguard ${WVGUARD_EXTRAS})
