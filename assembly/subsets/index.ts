// Tries committees without looking at ballots. A voter's score is a polynomial in the number of
// winners on their ballot, so a committee's score is a sum over its subsets, each of which has a
// weight that is known in advance. Only subsets of up to `degree` members are kept. The host chooses
// polynomials of that degree that never fall below the scores, so the sum is an upper bound.
//
// The host creates the state, fills and centres the tables, and then calls `start` and `run`.

export { allocateForHost as allocate, releaseAll } from "../arena";
export { createState, setRows, setVoters } from "./state";
export { addVoters, createPart, splitOff } from "./fill";
export { centre } from "./centre";
export { memberAt, memberCount, rescoringWork, run, start, totalWork } from "./search";
