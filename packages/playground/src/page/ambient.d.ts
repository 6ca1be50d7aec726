/** tools/build/playground defines it. */
declare const catalogue: import("../model/catalogue.ts").Catalogue;
