/** What tools/build/playground gives the page. */
declare const catalogue: import("../model/catalogue.ts").Catalogue;

declare module "*.c" {
  const text: string;
  export default text;
}
