// Only version 2 of Catch2 needs this file.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
