// abcvoting's `.abc.yaml` files: ballots as lists of indices from 0. The format has no place for
// names, so the files that we write keep them in comments, and they are read back from there.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { Rational } from "../../election/rational.ts";
import { type RawScalar, scanPlainStyle } from "./fields.ts";
import { lineAt } from "../decode.ts";
import { finish } from "../finish.ts";
import { counted, type Reading, tooManyCandidates } from "../reading.ts";

export async function read(reading: Reading): Promise<Election> {
  const { text } = reading;
  const fields = scanPlainStyle(text) ?? (await import("./yaml.ts")).parseAnyStyle(text);
  const { profile, voter_weights: weights } = fields;
  if (!profile) throw new InputError('expected an abcvoting file, with a key "profile"');

  const builder = new ElectionBuilder(), names = namesInComments(text);
  let at = 0, voters = 0, k: number | undefined;
  const addCandidatesUpTo = (count: number): void => {
    if (count > LIMITS.candidates) throw tooManyCandidates();
    for (let c = builder.candidateCount; c < count; c++) builder.addCandidate(`${c}`, names.get(c));
  };
  const wholeNumber = (key: string, { text, offset }: RawScalar): number => {
    at = offset;
    if (/^\d{1,15}$/.test(text) && Number(text) > 0) return Number(text);
    throw new InputError(`${key} must be a whole number from 1, but found ${quote(text)}`);
  };
  try {
    if (fields.committeesize) k = wholeNumber("committeesize", fields.committeesize);
    if (fields.num_cand) addCandidatesUpTo(wholeNumber("num_cand", fields.num_cand));
    profile((indices, offset) => {
      at = offset;
      for (const index of indices) {
        if (index >= builder.candidateCount) {
          if (!fields.num_cand) addCandidatesUpTo(index + 1);
          else {
            throw new InputError(
              `there is no candidate ${index}: indices run from 0 to ${builder.candidateCount - 1}`,
            );
          }
        }
        builder.approve(index);
      }
      const weight = weights?.[voters];
      at = weight?.offset ?? at;
      builder.endBallot(1, weight ? Rational.from(weight.text) : Rational.ONE);
      voters++;
    });
    if (weights && weights.length !== voters) {
      at = weights[0]?.offset ?? at;
      throw new InputError(
        `voter_weights has ${counted(weights.length, "weight")} for ${counted(voters, "voter")}`,
      );
    }
  } catch (error) {
    throw locate(error, { line: lineAt(text, at) });
  }
  const title = fields.description?.split("\n", 1)[0].trim();
  return finish(builder, reading, { format: "abcvoting YAML", title, k });
}

function namesInComments(text: string): Map<number, string> {
  const names = new Map<number, string>();
  for (const [, index, name] of text.matchAll(/^# candidate (\d+): (".*")$/gm)) {
    try {
      names.set(Number(index), JSON.parse(name));
    } catch {
      // Someone's own comment, which merely looks like ours.
    }
  }
  return names;
}
