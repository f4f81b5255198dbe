import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { projectPath } from "../cli/support.ts";

const PYTHON = ["python3", "python"].find((name) =>
  spawnSync(name, ["-c", "import sys; sys.exit(sys.version_info < (3, 9))"]).status === 0
);
const THIELE = [
  Deno.execPath(),
  "run",
  "-q",
  "--allow-read",
  "--ignore-env",
  projectPath("cli.ts"),
];

function python(script, ...args) {
  const { status, stdout, stderr } = spawnSync(PYTHON, ["-B", projectPath(script), ...args], {
    encoding: "utf8",
  });
  assert.equal(status, 0, stderr);
  return stdout + stderr;
}

Deno.test("the Python client passes its own checks", { ignore: !PYTHON }, () => {
  assert.match(python("tests/examples/client_checks.py", ...THIELE), /Ran 5 tests.*\s+OK/);
});

Deno.test("the Python experiment finds what is proved of its rules", { ignore: !PYTHON }, () => {
  const table = python("examples/experiment.py", "5", ...THIELE).trim().split("\n");
  const [headings, ...rows] = table.map((line) => line.trim().split(/ +/));
  const rate = (rule, axiom) => rows.find(([name]) => name === rule)[headings.indexOf(axiom)];
  const proved = [["av", "pareto"], ["pav", "ejr+"], ["cc", "jr"], ["seqphragmen", "priceability"]];
  for (const [rule, axiom] of proved) assert.equal(rate(rule, axiom), "100.0%");
  assert.notEqual(rate("av", "jr"), "100.0%");
});
