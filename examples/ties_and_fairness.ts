// Reads a poll, looks at its ties, and checks whether the most approved books would be fair.
//
//     deno run --allow-read examples/ties_and_fairness.ts

import { check, readElection, solve } from "@thiele/core";

const poll = await readElection(`${import.meta.dirname}/book_club.csv`);

const { committees, necessary } = await solve(poll, { k: 3, rule: "cc", all: true, winners: true });
console.log("Committees that give the most readers a book:", committees);
console.log("In all of them:", necessary);

const mostApproved = await solve(poll, { k: 3, rule: "av" });
const { gap, jr, ejrPlus } = await check(poll, mostApproved.committee, { rule: "pav" });
console.log(`The most approved, ${mostApproved.names.join(", ")}, fall ${gap} short under PAV.`);
console.log({ jr, ejrPlus });
