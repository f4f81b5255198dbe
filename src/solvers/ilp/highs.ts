// The only module that calls HiGHS. A run blocks its thread until it ends.

import type { Highs, ModelData } from "npm:highs@^1.15.4";
import { InputError } from "../../election/errors.ts";

/** A maximisation, in data that can be sent to a worker. */
export interface Job {
  readonly model: ModelData;
  /** The leading columns that are whole numbers, and the only ones reported. */
  readonly integers: number;
  /** A feasible value for each column. */
  readonly start: Float64Array;
}

/** Receives each better solution, and says whether it is good enough to end the run. */
export type Listener = (values: Float64Array) => boolean;

/** The optimum, or nothing if the run ended sooner. `failure` is HiGHS's word for giving up. */
export interface Ending {
  readonly optimum?: Float64Array;
  readonly failure?: string;
}

/** The time limit of a run that has none. HiGHS reads its clock only under a finite one. */
const LONGEST_SECONDS = 1e8;

const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_abs_gap: 0,
  // The program comes reduced and with a good start, so these cost more time than they save.
  presolve: "off",
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
};

/** Past this, the interior-point method solves the first relaxation sooner. */
const MOST_ROWS_FOR_SIMPLEX = 5000;

let loading: Promise<Highs> | undefined;

/** Rejects with an `InputError` where a build has left HiGHS out, or it may not be read. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, whose default export lies one level deeper.
  return loading ??= import("npm:highs@^1.15.4")
    .then((module) => (module.default as unknown as () => Promise<Highs>)())
    .catch((error) => {
      loading = undefined;
      const cause = error instanceof Error ? error.message : error;
      throw new InputError(`this needs the HiGHS solver, which cannot be loaded: ${cause}`);
    });
}

export async function runHighs(job: Job, listen: Listener, seconds: number): Promise<Ending> {
  const highs = await loadHighs();
  try {
    return highs.withModel(job.model, (model) => {
      const { callbackType, modelStatus: STATUS } = highs.constants;
      model.options.set({ ...OPTIONS, time_limit: Math.min(seconds, LONGEST_SECONDS) });
      if (job.model.numRows > MOST_ROWS_FOR_SIMPLEX) model.options.set("mip_lp_solver", "ipx");
      model.setSolution({ colValue: job.start });
      let enough = false;
      const { modelStatus } = model.run({
        [callbackType.mipImprovingSolution]({ data }): undefined {
          enough ||= listen(data.mip_solution!.slice(0, job.integers));
        },
        [callbackType.mipInterrupt](event): undefined {
          if (enough) event.interrupt();
        },
      });
      if (modelStatus === STATUS.optimal) {
        return { optimum: model.getSolution().colValue.slice(0, job.integers) };
      }
      if (enough || modelStatus === STATUS.timeLimit) return {};
      return { failure: Object.entries(STATUS).find(([, code]) => code === modelStatus)?.[0] };
    });
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    // As a rule it has run out of memory, and the instance is of no further use.
    loading = undefined;
    return { failure: error.message };
  }
}
