// The package's public API.

export { checkFollows } from "./follows.js";
export { lookUp, lookUpAll } from "./lookup.js";
export { readNewest } from "./newest.js";
export type * from "./types.js";
