export { solver } from "../branch_and_bound/solver.ts";
