// Signs in the result that ballots which name their candidates were misread: that what was taken for
// candidates is the voters' own names, times or comments.

import type { Candidate, Election } from "../../election/election.ts";
import { InputError, quote } from "../../election/errors.ts";
import type { PollPlan } from "../../election/plan.ts";
import { publishable } from "../../election/publishable.ts";
import { Unsettled } from "../doubt.ts";
import { warnOfLookalikes } from "../lookalikes.ts";
import { type Reading, warn } from "../reading.ts";
import { isStamp } from "./words/dates.ts";

/** Among fewer voters, chance gives each a candidate of their own. */
const FEW_VOTERS = 5;

export function checkNamed(
  { candidates, table }: Election,
  plan: PollPlan,
  reading: Reading,
): void {
  if (!/^(choices|long|lines)$/.test(plan.layout)) return;
  // Where the caller has named the layout, a refusal would leave no way on.
  const isAssured = reading.options.plan !== undefined || plan.origins.layout !== "inference";
  const { starts, approvals, counts } = table, support = new Float64Array(candidates.length);
  const ranked = candidates.filter(({ name }) => /^[^<]+>[^=]/.test(name)), [ranking] = ranked;
  const isPart = ({ name }: Candidate): boolean =>
    ranking.name.split(">").some((part) => part.trim() === name);
  if (!isAssured && (ranked.length > 1 || ranking && candidates.some(isPart))) {
    throw new Unsettled({
      text: `${quote(ranking.name)} looks like a ranking, and not like one candidate`,
      remedies: [
        plan.layout === "lines"
          ? { options: { format: "rankings" }, effect: "to read each line as a ranking" }
          : { options: { separator: ">" }, effect: "to approve whatever each voter lists" },
      ],
    });
  }
  warnOfLookalikes(reading, candidates.map(({ name }) => name));
  counts.forEach((count, b) => {
    for (let i = starts[b]; i < starts[b + 1]; i++) support[approvals[i]] += count;
  });
  const own: string[] = [];
  let cast = 0;
  counts.forEach((count, b) => {
    if (starts[b] < starts[b + 1]) cast += count;
    for (let i = starts[b]; i < starts[b + 1]; i++) {
      if (support[approvals[i]] === 1) return void own.push(candidates[approvals[i]].name);
    }
  });
  if (cast < FEW_VOTERS - 1 || own.length < 0.8 * cast) return;
  const isCounter = (name: string, i: number): boolean =>
    Math.abs(Number(name) - Number(own[i - 1] ?? own[1])) === 1;
  const isVoters = (name: string): boolean =>
    isStamp(name) || /^(0x[\da-f]{20,}|\d{9,}|[\da-f-]{32,})$/i.test(name);
  const areVoters = own.slice(1).every(isVoters) || cast >= FEW_VOTERS && own.every(isCounter);
  if (areVoters && !isAssured) {
    throw new InputError(
      `the candidates would be times, addresses or counters, such as ${
        quote(own[1])
      }, one for each voter: ` +
        "give the file a header, or name the column of the votes",
    );
  }
  if (cast < FEW_VOTERS) return;
  const text = publishable`Nearly every voter approves a candidate whom no other does.`;
  warn(reading, text, {
    text: `${text} If ${quote(own[0])} is a voter's name or comment, the file is misread.`,
    isSign: 2 * own.length > candidates.length && (areVoters || cast > FEW_VOTERS),
  });
}
