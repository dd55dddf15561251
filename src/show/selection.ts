import type { Contracts } from "../contracts/contracts.js";
import { ancestorsOf } from "../types/algebra/substitution.js";
import { erasure, typeText } from "../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import { type Member, memberName } from "./method-view.js";

/** A name matches nothing, or more than one thing. */
export class SelectionError extends Error {
  override readonly name = "SelectionError";
}

/** One method of `owner`, or else the whole class or event. */
export interface Selection {
  readonly owner: ClassSymbol;
  readonly method?: MethodSymbol;
}

/** Reads `Class`, `method`, `Class.method` or `Class.method(types)`. Packages may be left out. */
export function select(contracts: Contracts, written: string): Selection {
  const [, name = "", types] = /^([^(]*)(?:\((.*)\))?$/.exec(written.replace(/\s/g, "")) ?? [];
  const [whole, rival] = types === undefined ? classesNamed(contracts, name) : [];
  if (whole && rival)
    throw ambiguous(
      written,
      classesNamed(contracts, name).map((each) => each.qualifiedName),
    );
  if (whole) return { owner: whole };
  const dot = name.lastIndexOf(".");
  const [className, methodName] = [name.slice(0, Math.max(dot, 0)), name.slice(dot + 1)];
  const owners = dot < 0 ? contracts.program.classes : classesNamed(contracts, className);
  if (dot >= 0 && owners.length === 0)
    throw new SelectionError(`cannot find ${written}: there is no class ${className}`);
  const members = owners.flatMap((owner) =>
    (dot < 0 ? owner.methods : methodsOf(contracts, owner)).map((method): Member => ({ method, owner })),
  );
  const named = members.filter(({ method }) => method.name === methodName);
  const found = named.filter(({ method }) => types === undefined || takes(method, types));
  const [only, other] = found;
  if (other) throw ambiguous(written, found.map(memberName));
  if (only) return only;
  const declared = members.filter(({ method, owner }) => dot >= 0 && method.owner === owner);
  const near = (named.length > 0 ? named : declared).map(memberName);
  throw new SelectionError(
    `cannot find a class or method ${written}${near.length > 0 ? `; there is ${listed(near)}` : ""}`,
  );
}

const MOST_LISTED = 12;

function listed(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function ambiguous(written: string, candidates: readonly string[]): SelectionError {
  return new SelectionError(`${written} is ambiguous; give one of ${listed(candidates)}`);
}

/** The given files' classes come before the library's, and a full name before the end of one. */
function classesNamed({ program }: Contracts, name: string): ClassSymbol[] {
  const exact = program.classes.filter(({ qualifiedName }) => qualifiedName === name);
  const given = exact.length > 0 ? exact : program.classes.filter((each) => each.qualifiedName.endsWith(`.${name}`));
  if (given.length > 0 || !/^[\p{L}\p{N}_$.]+$/u.test(name)) return given;
  const library = program.findClass(name) ?? program.findClass(`java.lang.${name}`);
  return library ? [library] : [];
}

/** Those declared, and those inherited without being overridden. */
function methodsOf({ program }: Contracts, owner: ClassSymbol): MethodSymbol[] {
  const visible = ancestorsOf(owner)
    .flatMap((each) => each.methods)
    .filter((method) => method.owner === owner || (method.kind === "method" && method.visibility !== "private"));
  const overridden = new Set(visible.flatMap((method) => program.overriddenBy(method, owner)));
  const signature = (method: MethodSymbol): string => memberName({ method, owner });
  const declared = new Set(owner.methods.map(signature));
  return visible.filter((each) => each.owner === owner || !(overridden.has(each) || declared.has(signature(each))));
}

function takes({ parameters }: MethodSymbol, list: string): boolean {
  const types = list === "" ? [] : list.replaceAll("...", "[]").split(",");
  return (
    types.length === parameters.length &&
    parameters.every(({ type }, i) =>
      [type, erasure(type)].some((each) => `.${typeText(each, true)}`.endsWith(`.${types[i]}`)),
    )
  );
}
