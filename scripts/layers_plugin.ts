// Lint rules for the architecture: imports point down the layers, and the library proper leaves the
// runtime alone, so that it also runs on Node and in a browser.

import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));
const PUBLIC_SURFACE = resolve(SOURCE, "../mod.ts");

const SOLVING = ["election", "structure", "kernel", "solvers"];
const COUNTING = [...SOLVING, "ties", "rules", "axioms"];
const LIBRARY = [...COUNTING, "formats", "certificate", "verify", "api"];

/** The folders of src/ that each folder may import from, besides itself. */
const BELOW: Record<string, readonly string[]> = {
  election: [],
  formats: ["election"],
  generate: ["election"],
  verify: ["election"],
  structure: ["election"],
  kernel: ["election", "structure"],
  solvers: SOLVING,
  ties: SOLVING,
  axioms: SOLVING,
  rules: [...SOLVING, "ties"],
  certificate: [...COUNTING, "verify"],
  api: LIBRARY,
  report: LIBRARY,
  cli: [...LIBRARY, "generate", "report"],
  web: ["mod.ts"],
};

/** The folder of src/ that holds a path, or ".." outside it. */
function layerOf(path: string): string {
  return relative(SOURCE, resolve(path)).split(sep)[0];
}

function checkLayers(context: Deno.lint.RuleContext): Deno.lint.LintVisitor {
  const layer = layerOf(context.filename);
  if (layer === "..") return {};

  function checkImport(node: Deno.lint.Node | null | undefined): void {
    if (node?.type !== "Literal" || !String(node.value).startsWith(".")) return;
    const target = resolve(dirname(context.filename), String(node.value));
    const targetLayer = target === PUBLIC_SURFACE ? "mod.ts" : layerOf(target);
    if (targetLayer === layer || BELOW[layer]?.includes(targetLayer)) return;
    context.report({
      node,
      message: `src/${layer} may not import ${node.value}`,
      hint: `Below it lie: ${BELOW[layer]?.join(", ") || "no layers"}.`,
    });
  }

  return {
    ImportDeclaration: ({ source }) => checkImport(source),
    ImportExpression: ({ source }) => checkImport(source),
    ExportAllDeclaration: ({ source }) => checkImport(source),
    ExportNamedDeclaration: ({ source }) => checkImport(source),
    TSImportType: ({ argument }) =>
      checkImport(argument.type === "TSLiteralType" ? argument.literal : argument),
  };
}

function checkPortability(context: Deno.lint.RuleContext): Deno.lint.LintVisitor {
  const layer = layerOf(context.filename);
  if (layer === "..") return {};
  return {
    MemberExpression(node): void {
      if (node.object.type !== "Identifier" || node.object.name !== "Deno") return;
      context.report({ node, message: "Node has no `Deno`", hint: "Use a `node:` module." });
    },
    ImportDeclaration({ source, importKind }): void {
      if (layer === "cli" || importKind === "type" || !source.value.startsWith("node:")) return;
      context.report({
        node: source,
        message: `A browser has no ${source.value}`,
        hint: "Load it with `await import()` where it is needed.",
      });
    },
  };
}

const plugin: Deno.lint.Plugin = {
  name: "thiele",
  rules: { layers: { create: checkLayers }, portable: { create: checkPortability } },
};

export default plugin;
