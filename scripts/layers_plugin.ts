// Lint rules for the architecture: imports point down the layers and never in a circle, and the
// library proper leaves the runtime alone, so that it also runs on Node and in a browser.

import { existsSync, readFileSync } from "node:fs";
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

/** Single files of src/ that a folder may import besides. They are shared, but not public. */
const SHARED_FILES: Record<string, readonly string[]> = {
  web: [
    "api/compare.ts",
    "election/words.ts",
    "election/message.ts",
    "election/money.ts",
    "report/document.ts",
    "report/headline.ts",
    "report/html/layout.ts",
    "report/verdict.ts",
    "rules/catalogue.ts",
    "solvers/threads.ts",
  ],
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
    if (SHARED_FILES[layer]?.some((file) => resolve(SOURCE, file) === target)) return;
    context.report({
      node,
      message: `src/${layer} may not import ${node.value}`,
      hint: `Below it lie: ${BELOW[layer]?.join(", ") || "no layers"}.`,
    });
  }

  return eachImport(checkImport);
}

type ImportCheck = (node: Deno.lint.Node | null | undefined) => void;

function eachImport(checkImport: ImportCheck): Deno.lint.LintVisitor {
  return {
    ImportDeclaration: ({ source }) => checkImport(source),
    ImportExpression: ({ source }) => checkImport(source),
    ExportAllDeclaration: ({ source }) => checkImport(source),
    ExportNamedDeclaration: ({ source }) => checkImport(source),
    TSImportType: ({ argument }) =>
      checkImport(argument.type === "TSLiteralType" ? argument.literal : argument),
  };
}

const importsByFile = new Map<string, string[]>();

/** A plugin is shown one file at a time, so the others' imports are read from their text. */
function importsOf(file: string): string[] {
  let imports = importsByFile.get(file);
  if (!imports) {
    const text = existsSync(file) ? readFileSync(file, "utf8") : "";
    const found = text.matchAll(/(?:\bfrom |\bimport[ (])\s*"(\.[^"]+)"/g);
    importsByFile.set(
      file,
      imports = Array.from(found, ([, path]) => resolve(dirname(file), path)),
    );
  }
  return imports;
}

/** A shortest chain of imports from one file to another, if there is one. */
function chainOf(start: string, goal: string): string[] | undefined {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
}

function checkCircles(context: Deno.lint.RuleContext): Deno.lint.LintVisitor {
  const file = resolve(context.filename);
  if (layerOf(file) === "..") return {};
  return eachImport((node) => {
    if (node?.type !== "Literal" || !String(node.value).startsWith(".")) return;
    const chain = chainOf(resolve(dirname(file), String(node.value)), file);
    if (!chain) return;
    const circle = [file, ...chain].map((each) => relative(SOURCE, each)).join(" → ");
    context.report({ node, message: `Imports run in a circle: ${circle}` });
  });
}

const NEWER_THAN_NODE_20 = new Set([
  "Map.groupBy",
  "Object.groupBy",
  "Promise.withResolvers",
  "Promise.try",
  "Array.fromAsync",
  "Iterator.from",
  "RegExp.escape",
]);

function checkPortability(context: Deno.lint.RuleContext): Deno.lint.LintVisitor {
  const layer = layerOf(context.filename);
  if (layer === "..") return {};
  function checkImport(node: Deno.lint.Node): void {
    if (layer === "cli" || node.type !== "Literal" || !String(node.value).startsWith("node:")) {
      return;
    }
    context.report({
      node,
      message: `A browser has no ${node.value}, and bundlers go looking for it`,
      hint: "Load it with `builtin` of src/election/builtins.ts.",
    });
  }
  return {
    MemberExpression(node): void {
      if (node.object.type !== "Identifier") return;
      const { name } = node.object, text = context.sourceCode.getText(node);
      if (name === "Deno") {
        context.report({ node, message: "Node has no `Deno`", hint: "Use a `node:` module." });
      } else if (NEWER_THAN_NODE_20.has(text)) {
        context.report({ node, message: `Node 20 has no \`${text}\`` });
      }
    },
    ImportDeclaration({ source, importKind }): void {
      if (importKind !== "type") checkImport(source);
    },
    ImportExpression: ({ source }) => checkImport(source),
  };
}

const plugin: Deno.lint.Plugin = {
  name: "thiele",
  rules: {
    layers: { create: checkLayers },
    circles: { create: checkCircles },
    portable: { create: checkPortability },
  },
};

export default plugin;
