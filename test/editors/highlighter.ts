import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { GRAMMARS } from "../../editors/vscode/grammars/index.js";
import manifest from "../../editors/vscode/package.json" with { type: "json" };
import { EXTENSION } from "./installed.js";

/** Colours text as VS Code does: with its grammar for Java, and what the manifest injects into that. */
export async function highlighter(scopeName: string, { injects = true } = {}) {
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
  const java = JSON.parse(readFileSync(join(EXTENSION, "node_modules/tm-grammars/grammars/java.json"), "utf8"));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (name) => [java, ...GRAMMARS].find((each) => each.scopeName === name),
    getInjections: (name) =>
      manifest.contributes.grammars.flatMap((each) => (injects && each.injectTo?.includes(name) ? each.scopeName : [])),
  });
  const grammar = await registry.loadGrammar(scopeName);
  return (text: string) => {
    const tokens: { text: string; start: number; scopes: string[] }[] = [];
    let state = textmate.INITIAL;
    for (const { 0: line, index } of text.matchAll(/^.*$/gm)) {
      const result = grammar.tokenizeLine(line, state);
      state = result.ruleStack;
      for (const { startIndex, endIndex, scopes } of result.tokens)
        tokens.push({ text: line.slice(startIndex, endIndex).trim(), start: index + startIndex, scopes });
    }
    return { tokens, isClosed: state.depth === 1 };
  };
}
