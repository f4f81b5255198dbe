// A statistical culture of approval ballots. It draws approvals in whatever order suits it, and
// the caller shuffles voters and candidates afterwards.

import type { GenerateOptions } from "./options.ts";
import type { Random } from "./random.ts";

export interface Draw {
  readonly voters: number;
  readonly candidates: number;
  readonly random: Random;
  readonly approve: (voter: number, candidate: number) => void;
}

export interface Model {
  /** The options that it takes, and their values when none is given. */
  readonly defaults: GenerateOptions;
  /** The option that `setsize` replaces, if the model has a form with ballots of one size. */
  readonly setsizeReplaces?: keyof GenerateOptions;
  /**
   * Draws the approvals. Changing the order of its random draws would change every seed's election.
   */
  readonly draw: (draw: Draw & GenerateOptions) => void;
}

/** A model whose `draw` can count on the options that have a default. */
export function model<Name extends keyof GenerateOptions = never>(
  definition: Omit<Model, "defaults" | "draw"> & {
    readonly defaults: Required<Pick<GenerateOptions, Name>>;
    readonly draw: (
      draw:
        & Draw
        & Required<Pick<GenerateOptions, NoInfer<Name>>>
        & Pick<GenerateOptions, "setsize">,
    ) => void;
  },
): Model {
  return definition as unknown as Model;
}
