/** Flags with which configure scripts, CMake and ccache ask the compiler about itself. */
import type { Flag } from "./flag-table.ts";
import type { Flags, Options } from "./options.ts";

const ask: Flag<Options>[1] = (options, _, flag) => options.questions.push(flag.replace(/^-+/, ""));

const places = `search-dirs sysroot libgcc-file-name multi-lib multi-directory multi-os-directory multiarch
  file-name=… prog-name=…`.split(/\s+/);

export const questionFlags: Flags = [
  ["-dumpmachine, -dumpversion", ask, "print the target, or the version of gcc that Passloom stands in for"],
  ["-print-cmake-toolchain", ask, "print the path of the toolchain file for CMake"],
  [["-dumpfullversion", ...places.map((name) => `-print-${name}, --print-${name}`)].join(", "), ask],
];
