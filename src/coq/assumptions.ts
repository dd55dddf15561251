// Reads what Coq prints about the assumptions of a term.

/** The approved axioms that the term uses, by their full names, or else the first thing that is not approved. */
export function assumptionsIn(
  printed: string,
  shortNames: ReadonlyMap<string, string>,
): { readonly axioms: string[] } | { readonly unapproved: string } {
  if (printed.trim() === "Closed under the global context") return { axioms: [] };
  // An entry starts a line, and goes on in indented ones.
  const [title, ...entries] = printed.trim().split(/\r?\n(?=\S)/);
  if (title !== "Axioms:" || entries.length === 0) return { unapproved: printed.trim().replace(/\s+/g, " ") };
  const axioms: string[] = [];
  for (const entry of entries) {
    const name = /^(\S+)\s+:\s/.exec(entry)?.[1];
    const approved = name && shortNames.get(name);
    if (!approved) return { unapproved: name ?? entry.replace(/\s+/g, " ").replace(/\.$/, "") };
    axioms.push(approved);
  }
  return { axioms };
}

/** The name under which Coq prints the constant, from what `Locate` says of it. Absent if it is not loaded. */
export function shortNameIn(located: string, fullName: string): string | undefined {
  const entries = located
    .replace(/\s+/g, " ")
    .matchAll(/\bConstant (\S+)(?: \(shorter name to refer to it in current context is ([^\s)]+)\))?/g);
  const [, , short = fullName] = [...entries].find(([, name]) => name === fullName) ?? [undefined, undefined, ""];
  return short || undefined;
}
