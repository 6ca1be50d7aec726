export { select } from "./select.ts";
export { shareConstants } from "./share-constants.ts";
