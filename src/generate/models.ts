// Every model. To add one, write its file and name it in the type and the table here.

import type { Model } from "./model.ts";
import { candidateInterval } from "./models/candidate_interval.ts";
import { degreeTwo } from "./models/degree_two.ts";
import { disjointResampling } from "./models/disjoint_resampling.ts";
import { euclidean1d, euclidean2d } from "./models/euclidean.ts";
import { impartial } from "./models/impartial.ts";
import { mallows } from "./models/mallows.ts";
import { noise } from "./models/noise.ts";
import { partyList } from "./models/party_list.ts";
import { resampling } from "./models/resampling.ts";
import { urn } from "./models/urn.ts";
import { voterCandidateInterval } from "./models/voter_candidate_interval.ts";
import { voterInterval } from "./models/voter_interval.ts";

/** The name of a way to draw a random election. */
export type ElectionModel =
  | "impartial"
  | "party-list"
  | "resampling"
  | "disjoint-resampling"
  | "noise"
  | "urn"
  | "mallows"
  | "euclidean-1d"
  | "euclidean-2d"
  | "voter-interval"
  | "candidate-interval"
  | "voter-candidate-interval"
  | "degree-two";

export const MODELS: Readonly<Record<ElectionModel, Model>> = {
  "impartial": impartial,
  "party-list": partyList,
  "resampling": resampling,
  "disjoint-resampling": disjointResampling,
  "noise": noise,
  "urn": urn,
  "mallows": mallows,
  "euclidean-1d": euclidean1d,
  "euclidean-2d": euclidean2d,
  "voter-interval": voterInterval,
  "candidate-interval": candidateInterval,
  "voter-candidate-interval": voterCandidateInterval,
  "degree-two": degreeTwo,
};
