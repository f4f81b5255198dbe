// Runs the commands of the guides in a shell, and holds them to the output that they show.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { file, projectPath } from "./support.ts";

const THIELE = `thiele() { "$DENO" run -q --no-prompt -RW --ignore-env "$CLI" "$@"; }`;
const env = { ...Deno.env.toObject(), DENO: Deno.execPath(), CLI: projectPath("cli.ts") };

for (const page of ["counting-a-poll.md", "budgets.md", "ties-and-limits.md"]) {
  Deno.test(`the commands of ${page} work`, { ignore: Deno.build.os !== "linux" }, () => {
    const cwd = file(page), text = readFileSync(projectPath(`docs/${page}`), "utf8");
    mkdirSync(cwd);
    cpSync(projectPath("examples"), `${cwd}/examples`, { recursive: true });
    const blocks = [...text.matchAll(/^```(sh|text)\n(.*?)^```/gms)];
    assert.ok(blocks.length > 1);
    let printed;
    for (const [, kind, block] of blocks) {
      if (kind === "text") {
        assert.ok(printed.includes(block), `${block}\nis not in\n${printed}`);
        continue;
      }
      const run = spawnSync("sh", ["-ec", `${THIELE}\n${block}`], { cwd, env, encoding: "utf8" });
      assert.equal(run.status, 0, `${block}\n${run.stderr}`);
      printed = run.stdout;
    }
  });
}
