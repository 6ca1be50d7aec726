export * from "./notation.ts";
export * from "./typing.ts";
