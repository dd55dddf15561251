import type { Term } from "../../../ivl/language.js";
import { not } from "../../../ivl/terms.js";
import type { MethodSymbol } from "../../../types/model/symbols.js";
import type { Site } from "../../core/scope.js";
import { Unsupported } from "../../core/unsupported.js";
import { containerOperations } from "./containers.js";
import { Maps } from "./maps.js";
import { Sequences } from "./sequences.js";
import { Sets } from "./sets.js";
import { Texts } from "./texts.js";

const THEORIES = new Map([
  ["seq", Sequences],
  ["set", Sets],
  ["map", Maps],
  ["string", Texts],
] as [string, typeof Sequences | typeof Sets | typeof Maps | typeof Texts][]);

const OTHER_NAMES: Readonly<Record<string, string>> = {
  "length/0": "size/0",
  "add/1": "append/1",
  "add/2": "insert/2",
  "set/0": "empty/0",
  "set/1": "of/n",
  "string/1": "of/n",
};

/** The value of a method of one of JML's own classes. `inputs` starts with the receiver, if there is one. */
export function jmlOperation(site: Site, { owner, name, parameters }: MethodSymbol, inputs: readonly Term[]): Term {
  const Kind = THEORIES.get(owner.name);
  const theory = Kind && new Kind(site.lowering, owner.name);
  const [left, right] = inputs;
  if (theory && left && right && ["equals", "eq", "ne"].includes(name)) {
    return name === "ne" ? not(theory.same(left, right)) : theory.same(left, right);
  }
  const operations = theory?.operations ?? containerOperations(site);
  const key = `${name}/${name === "of" ? "n" : parameters.length}`;
  const operation = operations[key] ?? operations[OTHER_NAMES[key] ?? key];
  if (!operation) throw new Unsupported(`the method ${name} of \\${owner.name}`);
  return operation(...inputs);
}
