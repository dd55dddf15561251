import { isPrimitive } from "../../types/algebra/primitives.js";
import type { Call } from "../../types/model/expressions.js";
import { spec } from "./expressions.js";
import { not } from "./logic.js";
import { notExecutable, type SpecScope, siteOf } from "./scope.js";
import { asBig, type Code, fromStored, long, object, toStored, truth } from "./values.js";

// `\seq`, `\string`, `\set` and `\map`, as the library's `Seq` and `Table`.

const RENAMED: Readonly<Record<string, string>> = {
  "seq.add": "append",
  "string.add": "append",
  "map.has": "contains",
};
/** These are undefined for some arguments, and so take a site. */
const PARTIAL = /^((seq|string)\.(get|insert|put|remove|sub|head|tail)|map\.get)$/;

export function mathematicalCall(scope: SpecScope, node: Call): Code {
  const { method, receiver, span } = node;
  const { owner } = method;
  const isInsertion = method.name === "add" && node.args.length === 2;
  const name = isInsertion ? "insert" : method.name;
  if (owner.name === "Models") return containerQuery(scope, node);
  const holder = owner.name === "seq" || owner.name === "string" ? "Seq" : "Table";
  const args = node.args.map((each, i) => {
    const declared = method.parameters[i]?.type ?? each.type;
    return isPrimitive(declared, "bigint") ? asBig(spec(scope, each)) : toStored(spec(scope, each));
  });
  if (method.modifiers.has("static") || !receiver) {
    if (name === "equals") return truth(`Values.same(${args.join(", ")})`);
    const isText = owner.name === "string" && args.length === 1;
    const made = isText
      ? `ofText(present(${args[0]}, ${siteOf(scope, span)}))`
      : `of(new Object[] {${args.join(", ")}})`;
    return object(`((Object) ${holder}.${made})`);
  }
  const self = `((${holder}) orUnknown(${spec(scope, receiver).text}))`;
  const same = truth(`${self}.equals(${args[0]})`);
  switch (name) {
    case "size":
    case "length":
      return long(`${self}.size()`, 32);
    case "isEmpty":
      return truth(`(${self}.size() == 0)`);
    case "eq":
    case "equals":
      return same;
    case "ne":
      return not(same);
    default: {
      const key = `${owner.name}.${name}`;
      const all = PARTIAL.test(key) ? [...args, siteOf(scope, span)] : args;
      return fromStored(`((Object) ${self}.${RENAMED[key] ?? name}(${all.join(", ")}))`, node.type);
    }
  }
}

/** A key stands for all the objects that equal it, and `Values.same` already treats plain ones that way. */
function containerQuery(scope: SpecScope, node: Call): Code {
  const [first, second] = node.args;
  if (node.method.name === "key" && first) return spec(scope, first);
  if (node.method.name === "includes" && first && second)
    return truth(`((Seq) ${spec(scope, first).text}).contains(${spec(scope, second).text})`);
  return notExecutable(scope, node, "the inner state of a collection");
}
