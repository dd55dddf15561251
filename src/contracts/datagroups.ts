import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSpec, StoreRef } from "../types/model/specifications.js";
import type { ClassSymbol, FieldSymbol } from "../types/model/symbols.js";
import { ancestorsOf, type Hierarchy } from "./hierarchy.js";
import { closure, memo } from "./memo.js";

export interface Datagroup {
  /** The group's own field and its members, transitively, in every known subclass. */
  readonly fields: readonly FieldSymbol[];
  /** Locations that `maps` adds. They name the fields of `owner`. */
  readonly mapped: readonly { readonly owner: ClassSymbol; readonly location: StoreRef }[];
}

export class Datagroups {
  constructor(
    private readonly program: CheckedProgram,
    private readonly hierarchy: Hierarchy,
  ) {}

  readonly of = memo((group: FieldSymbol): Datagroup => {
    const owners = [group.owner, ...this.hierarchy.subclassesOf(group.owner)];
    const memberships = owners.flatMap((owner) => this.program.classSpecOf(owner).memberships);
    const fields = closure([group], (each) => memberships.filter((one) => one.group === each).map((one) => one.field));
    const mapped = owners.flatMap((owner) =>
      this.program
        .classSpecOf(owner)
        .maps.filter((each) => fields.has(each.group))
        .map(({ location }) => ({ owner, location })),
    );
    return { fields: [...fields], mapped };
  });

  /** Every `represents` clause for a model field, those of subclasses first. */
  readonly representationsOf = memo((field: FieldSymbol): ClassSpec["represents"][number][] => {
    const owners = [field.owner, ...this.hierarchy.subclassesOf(field.owner)];
    return owners
      .sort((a, b) => ancestorsOf(b).length - ancestorsOf(a).length)
      .flatMap((owner) => this.program.classSpecOf(owner).represents.filter((clause) => clause.field === field));
  });
}
