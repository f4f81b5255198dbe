// The project's own file: the argument of `createElection`, read a ballot at a time.

import { ElectionBuilder, type ElectionDetails } from "../../election/builder.ts";
import {
  addBallot,
  addCandidate,
  createElection,
  type ElectionInput,
} from "../../election/create.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate } from "../../election/errors.ts";
import { lineAt } from "../decode.ts";
import { readBallotList } from "./ballot_list.ts";
import { PlainBallots } from "./plain_ballots.ts";
import { JsonScanner } from "./scanner.ts";
import { finish } from "../finish.ts";
import type { Reading } from "../reading.ts";

export function read(reading: Reading): Election {
  if (/^\s*\[/.test(reading.text)) return readBallotList(reading);
  const json = new JsonScanner(reading.text), builder = new ElectionBuilder();
  const details: Record<string, unknown> = {};
  let start = 0, hasCandidates = false, ballotsAt = -1, ballotsRead = false;
  const nextValue = <T>(): T => {
    json.peek();
    start = json.at;
    return json.value() as T;
  };
  const readBallots = (): void => {
    const plain = new PlainBallots(reading.text, builder);
    let number = 0;
    json.eachItem(() => {
      number++;
      if (plain.read(json)) return;
      const ballot = nextValue<ElectionInput["ballots"][number]>();
      try {
        addBallot(builder, ballot);
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(`ballot ${number}: ${error.reason}`)
          : error;
      }
    });
    ballotsRead = true;
  };

  try {
    json.eachField((field) => {
      if (field === "candidates") {
        json.eachItem(() => addCandidate(builder, nextValue()));
        hasCandidates = true;
      } else if (field === "ballots") {
        ballotsAt = json.at;
        if (hasCandidates) readBallots();
        else json.eachItem(nextValue);
      } else {
        // The other fields are checked as the library checks them, in an election of their own.
        const checked = createElection({ candidates: [""], ballots: [], [field]: nextValue() });
        if (field in checked) details[field] = checked[field as keyof ElectionDetails];
      }
    });
    json.expectEnd();
    if (hasCandidates && ballotsAt >= 0 && !ballotsRead) {
      json.at = ballotsAt;
      readBallots();
    }
  } catch (error) {
    throw locate(error, { line: lineAt(reading.text, start) });
  }
  if (!ballotsRead) {
    throw new InputError(`the election has no field "${hasCandidates ? "ballots" : "candidates"}"`);
  }
  return finish(builder, reading, { format: "JSON", ...details });
}
