import { assignedLocals, declaredLocals, nodesOf } from "../../contracts/trees.js";
import type { Expression } from "../../types/model/expressions.js";
import { erasure } from "../../types/model/java-type.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import type { TreeNode } from "../../types/model/walk.js";
import type { CodeScope } from "../code/scope.js";
import { LIBRARY, sourceType } from "../output/java-text.js";

// An announced body becomes a lambda, which can capture no local that is assigned. Those are kept in holders.

/** Declares, at the top of some code, a holder for each of its own locals that an announced body shares. */
export function shareLocals({ renamed, body }: CodeScope, code: TreeNode, parameters: readonly LocalSymbol[]): void {
  const nodes = nodesOf([code]);
  const assigned = nodes.some(({ kind }) => kind === "announce") ? assignedLocals([code]) : new Set();
  for (const announcement of nodes.filter((node) => node.kind === "announce")) {
    const inside = declaredLocals([announcement.body]);
    for (const node of nodesOf([announcement.body])) {
      if (node.kind !== "local") continue;
      const { symbol } = node;
      const isOutside = !inside.has(symbol) && (symbol.span?.start ?? 0) < announcement.body.span.start;
      if (!isOutside || !assigned.has(symbol) || symbol.role === "ghost" || renamed.has(symbol)) continue;
      const name = `${symbol.name}$${symbol.span?.start}`;
      const [type, isPrimitive] = [sourceType(symbol.type), symbol.type.kind === "primitive"];
      renamed.set(symbol, isPrimitive ? `${name}[0]` : `${name}.value`);
      body?.declarations.push(
        isPrimitive
          ? `final ${type}[] ${name} = new ${type}[1];`
          : `final ${LIBRARY}.Closure.Shared<${type}> ${name} = new ${LIBRARY}.Closure.Shared<>();`,
        ...(parameters.includes(symbol) ? [`${renamed.get(symbol)} = ${symbol.name};`] : []),
      );
    }
  }
}

/** The declaration stays, and its value goes into the holder too. */
export function declareShared({ renamed, text, companion }: CodeScope, symbol: LocalSymbol, value?: Expression): void {
  const holder = renamed.get(symbol);
  if (!holder || !value || !symbol.span) return;
  const isBare = text.code[value.span.start] === "{" && !companion.compilation.tracksWrites;
  text.insert(
    text.find("=", symbol.span.end) + 1,
    ` ${holder} =${isBare ? ` new ${sourceType(erasure(symbol.type))}` : ""}`,
  );
}

/** For a variable that gets its value from a `catch` or a for-each loop. */
export function copyIfShared({ renamed }: CodeScope, symbol: LocalSymbol): string {
  return renamed.has(symbol) ? ` ${renamed.get(symbol)} = ${symbol.name}; ` : "";
}
