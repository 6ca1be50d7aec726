# A toolchain file for CMake 3.19 or later:
#
#   cmake -B build --toolchain "$(passloom-cc -print-cmake-toolchain)" -DPASSLOOM_TARGET=m68k
#
# PASSLOOM_TARGET is a target with any variants, such as m68k+short. The environment may give it instead.

if(NOT PASSLOOM_TARGET)
  set(PASSLOOM_TARGET "$ENV{PASSLOOM_TARGET}")
endif()
if(NOT PASSLOOM_TARGET)
  message(FATAL_ERROR "No target is given: add -DPASSLOOM_TARGET=NAME. 'passloom targets' lists the names.")
endif()
set(PASSLOOM_TARGET "${PASSLOOM_TARGET}" CACHE STRING "The machine that Passloom builds for")
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES PASSLOOM_TARGET)

# Generic has no shared libraries, so CMake makes a static one wherever a project asks for one.
set(CMAKE_SYSTEM_NAME Generic)
string(REGEX REPLACE "\\+.*" "" CMAKE_SYSTEM_PROCESSOR "${PASSLOOM_TARGET}")

get_filename_component(passloom_bin "${CMAKE_CURRENT_LIST_DIR}/../bin" ABSOLUTE)
set(CMAKE_C_COMPILER "${passloom_bin}/passloom-cc.js" "--target=${PASSLOOM_TARGET}")
set(CMAKE_ASM_COMPILER "${passloom_bin}/passloom-cc.js" "--target=${PASSLOOM_TARGET}")
set(CMAKE_ASM_COMPILER_ID GNU)
set(CMAKE_AR "${passloom_bin}/passloom-ar.js" CACHE FILEPATH "The archiver")
set(CMAKE_RANLIB "${passloom_bin}/passloom-ranlib.js" CACHE FILEPATH "The indexer of archives")
set(CMAKE_CROSSCOMPILING_EMULATOR "${passloom_bin}/passloom.js;run;--dir;.;--" CACHE STRING "What runs the tests")

# CMake sees gcc 4.2, which had neither of these standards.
foreach(passloom_standard 11 17)
  set(CMAKE_C${passloom_standard}_STANDARD_COMPILE_OPTION "-std=c${passloom_standard}")
  set(CMAKE_C${passloom_standard}_EXTENSION_COMPILE_OPTION "-std=gnu${passloom_standard}")
  set(CMAKE_C${passloom_standard}_STANDARD__HAS_FULL_SUPPORT ON)
endforeach()

# The build machine's headers and libraries are of no use to the target. CMAKE_FIND_ROOT_PATH names the target's own.
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(passloom_kind LIBRARY INCLUDE PACKAGE)
  if(NOT DEFINED CMAKE_FIND_ROOT_PATH_MODE_${passloom_kind})
    set(CMAKE_FIND_ROOT_PATH_MODE_${passloom_kind} ONLY)
  endif()
endforeach()
set(CMAKE_FIND_USE_CMAKE_SYSTEM_PATH OFF)
