export * from "./legal.ts";
export * from "./verify.ts";
