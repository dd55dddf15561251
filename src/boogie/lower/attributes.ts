import { Unsupported } from "../../lower/core/unsupported.js";
import type { Attribute } from "../model.js";

interface Attributed {
  readonly attributes: readonly Attribute[];
}

/** Attributes that change what is proved, by what they stand on. Any that is not here or read elsewhere is a hint. */
const REFUSED = {
  procedure: ["inline", "selective_checking", "irreducible_unroll"],
  clause: ["verified_under", "always_assume", "soft", "try"],
  variable: ["assumption", "builtin", "bvbuiltin"],
  function: ["constructor"],
} as const;

export function refuseAttributes(place: keyof typeof REFUSED, holder: Attributed): void {
  for (const name of REFUSED[place]) {
    const attribute = attributeOf(holder, name);
    if (attribute && isOn(holder, name))
      throw new Unsupported(`{:${name}}${place === "clause" ? "" : ` on a ${place}`}`, attribute.span);
  }
}

/** The last one counts. */
export function attributeOf({ attributes }: Attributed, name: string): Attribute | undefined {
  return attributes.findLast((attribute) => attribute.name === name);
}

/** It is there, and its argument is not `false`. */
export function isOn(holder: Attributed, name: string): boolean {
  return attributeOf(holder, name) !== undefined && argumentOf(holder, name) !== false;
}

/** Its first argument, if that is a literal. */
export function argumentOf(holder: Attributed, name: string): string | boolean | bigint | undefined {
  const [argument] = attributeOf(holder, name)?.args ?? [];
  if (typeof argument !== "object") return argument;
  return argument.kind === "boolean" || argument.kind === "integer" ? argument.value : undefined;
}
