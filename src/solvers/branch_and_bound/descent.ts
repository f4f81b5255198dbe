export { TreeSearch as Descent } from "./tree_search.ts";
