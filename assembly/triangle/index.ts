// The paper's dynamic program over triangles (Theorem 7). Its state is larger than the paper's,
// which loses some voters' counts: see "Departures from the paper" in docs/structured-elections.md.
//
// Layer t of the table lies between triangle t - 1 and triangle t. A state says which winners of
// the triangles before the layer reach the voters after it, and a move takes a prefix of triangle t.
// The cell of a state and a number of seats holds the most that triangles t, t + 1, ... can add.
//
// The host holds the state: it makes a `MoveLister` and a `ScoreTable`, and passes them back.

export { allocateForHost as allocate, releaseAll } from "../arena";
export { beginLayer, createMoveLister, endLayer, listMoves } from "./moves";
export { bestPrefix, createScoreTable, fillRows, targetOf } from "./score_table";
