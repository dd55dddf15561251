import { lowerImplementation } from "../../boogie/lower/lower.js";
import type { BoogieProgram } from "../../boogie/model.js";
import type { Section } from "../../boogie/print/index.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import { SelectionError } from "../../show/selection.js";
import { commentText } from "../../show/shown-case.js";
import { sectionOf } from "../program-views.js";

/** The intermediate programs of the implementations that have this name, or of all. */
export function implementationSections(program: BoogieProgram, name: string | undefined): Section[] {
  const selected = program.implementations.filter((each) => name === undefined || each.name === name);
  if (name !== undefined && selected.length === 0) throw new SelectionError(`cannot find an implementation of ${name}`);
  return selected.map((implementation) => {
    const title = commentText(`procedure ${implementation.name}`);
    try {
      return sectionOf(title, implementation.name, lowerImplementation(program, implementation));
    } catch (problem) {
      if (problem instanceof Unsupported) return sectionOf(title, implementation.name, problem);
      throw problem;
    }
  });
}
