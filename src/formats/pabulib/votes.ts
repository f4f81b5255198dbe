// One row of VOTES at a time, as approvals and as points.

import type { ElectionBuilder } from "../../election/builder.ts";
import { InputError, quote } from "../../election/errors.ts";
import { Rational } from "../../election/rational.ts";
import { counted } from "../reading.ts";
import { ListScanner } from "./list_scanner.ts";
import type { PabulibRows } from "./rows.ts";

/** The scanner's table has room for this many different numbers of points. */
const USUAL_POINTS = 1000;

export class Votes {
  readonly #builder: ElectionBuilder;
  readonly #rows: PabulibRows;
  readonly #voteColumn: number;
  readonly #pointsColumn: number;
  readonly #projects: ListScanner;
  /** Its values are indices into `#amounts`. */
  readonly #points: ListScanner;
  readonly #amounts: Rational[] = [];
  /** For each project, the offset of the last row that ranked it. */
  readonly #rankedAt: Int32Array;

  constructor(builder: ElectionBuilder, rows: PabulibRows, header: readonly string[]) {
    this.#builder = builder;
    this.#rows = rows;
    this.#voteColumn = header.indexOf("vote");
    this.#pointsColumn = header.indexOf("points");
    this.#rankedAt = new Int32Array(builder.candidateCount);
    this.#projects = new ListScanner(rows.bytes, builder.candidateCount, (id) => {
      const project = builder.indexOf(id) ?? builder.indexOf(id.replaceAll('""', '"'));
      if (project !== undefined) return project;
      throw new InputError(`the vote names project ${quote(id)}, which is not under PROJECTS`);
    });
    this.#points = new ListScanner(
      rows.bytes,
      USUAL_POINTS,
      (text) => this.#amounts.push(Rational.from(text)) - 1,
    );
  }

  addApprovals(): void {
    const { values, size } = this.#scan(this.#projects, this.#voteColumn);
    for (let i = 0; i < size; i++) this.#builder.approve(values[i]);
  }

  /** Approves the first `top` projects. One that is listed with no points takes no rank. */
  addRanking(top: number): void {
    const { values, size } = this.#scanWithPoints(false), builder = this.#builder;
    const row = this.#rows.offset, hasPoints = this.#points.size > 0;
    for (let i = 0, place = 0; i < size; i++) {
      if (hasPoints && this.#pointsAt(i).numerator <= 0n) continue;
      const project = values[i];
      if (this.#rankedAt[project] !== row) builder.rank(project, place++);
      this.#rankedAt[project] = row;
      if (place <= top) builder.approve(project);
    }
  }

  /** Approves the projects with the `top` highest numbers of points, if those are above 0. */
  addPoints(top: number): void {
    const { values, size } = this.#scanWithPoints(this.#pointsColumn >= 0), builder = this.#builder;
    const positive: number[] = [];
    for (let i = 0; i < size; i++) {
      builder.award(values[i], this.#pointsAt(i));
      if (this.#pointsAt(i).numerator > 0n) positive.push(i);
    }
    const fall = (i: number, j: number): number => this.#pointsAt(j).compare(this.#pointsAt(i));
    const isCut = top < positive.length;
    if (isCut) positive.sort(fall);
    for (let p = 0, rank = 1; p < positive.length; p++) {
      if (isCut && p > 0 && fall(positive[p - 1], positive[p]) !== 0 && ++rank > top) break;
      builder.approve(values[positive[p]]);
    }
  }

  #pointsAt(index: number): Rational {
    return this.#points.size === 0 ? Rational.ONE : this.#amounts[this.#points.values[index]];
  }

  #scanWithPoints(needsPoints: boolean): ListScanner {
    const projects = this.#scan(this.#projects, this.#voteColumn);
    const { size } = this.#scan(this.#points, this.#pointsColumn);
    if (size === projects.size || size === 0 && !needsPoints) return projects;
    throw new InputError(
      `the vote has ${counted(projects.size, "project")}, but points for ${size}`,
    );
  }

  #scan(scanner: ListScanner, column: number): ListScanner {
    const rows = this.#rows, isThere = column >= 0 && column < rows.width;
    scanner.scan(isThere ? rows.starts[column] : 0, isThere ? rows.ends[column] : 0);
    return scanner;
  }
}
