export { solveReport } from "../pages.ts";
