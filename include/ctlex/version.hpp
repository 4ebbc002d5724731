// The library's version. CMakeLists.txt reads the three parts from here.
#pragma once

/// The parts of the version. A program written for one version keeps working with later ones.
#define CTLEX_VERSION_MAJOR 0
#define CTLEX_VERSION_MINOR 3
#define CTLEX_VERSION_PATCH 0

/// The version as one number for `#if`: 1.2.3 is 10203.
#define CTLEX_VERSION (CTLEX_VERSION_MAJOR * 10000 + CTLEX_VERSION_MINOR * 100 + CTLEX_VERSION_PATCH)
