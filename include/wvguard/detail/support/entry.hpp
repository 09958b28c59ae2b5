// Chooses between the header-only library and the compiled one.
//
// A public header declares the few functions through which it enters the engine, and an .ipp file defines
// them. By default the header includes that file, and the functions are inline. With WVGUARD_COMPILED, which
// the CMake target wvguard::compiled defines, they come from a library that is built from src/.
#pragma once

#ifdef WVGUARD_COMPILED
#define WVGUARD_ENTRY
#else
#define WVGUARD_ENTRY inline
#endif
