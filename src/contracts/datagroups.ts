import { closure } from "../common/closure.js";
import { isStatic } from "../types/algebra/members.js";
import { isSubclass } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSpec, StoreRef } from "../types/model/specifications.js";
import type { ClassSymbol, FieldSymbol } from "../types/model/symbols.js";
import { elementKind, type HeapPart } from "./footprints.js";
import { ancestorsOf, type Hierarchy } from "./hierarchy.js";
import { memo } from "./memo.js";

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

  hasMembers(part: HeapPart): boolean {
    return (
      typeof part !== "string" &&
      part.modifiers.has("model") &&
      this.of(part).fields.length + this.of(part).mapped.length > 1
    );
  }

  /** The model fields that may change with a write to the part, where no `represents` clause says how. */
  readonly storedGroupsOf = memo((part: HeapPart): { group: FieldSymbol; isOnSameObject: boolean }[] => {
    const owners = new Set(this.program.classes.filter((each) => each.kind !== "event").flatMap(ancestorsOf));
    const groups = [...owners]
      .flatMap((owner) => owner.fields)
      .filter((field) => field !== part && field.modifiers.has("model"))
      .filter((field) => !this.representationsOf(field).some((clause) => clause.owner === field.owner));
    return groups.flatMap((group) => {
      const { fields, mapped } = this.of(group);
      const isStoredFor = (owner: ClassSymbol): boolean =>
        !this.representationsOf(group).some((clause) => isSubclass(owner, clause.owner));
      if (mapped.some(({ owner, location }) => isStoredFor(owner) && this.mayHold(location, part)))
        return [{ group, isOnSameObject: false }];
      if (typeof part === "string" || !fields.includes(part)) return [];
      return [{ group, isOnSameObject: !isStatic(group) && !isStatic(part) }];
    });
  });

  private mayHold(location: StoreRef, part: HeapPart): boolean {
    if (location.kind === "field") return typeof part !== "string" && this.of(location.field).fields.includes(part);
    if (location.kind !== "elements") return typeof part !== "string";
    return location.array.type.kind === "array" && elementKind(location.array.type.element) === part;
  }

  /** Every `represents` clause for a model field, those of subclasses first. */
  readonly representationsOf = memo((field: FieldSymbol): ClassSpec["represents"][number][] => {
    const owners = [field.owner, ...this.hierarchy.subclassesOf(field.owner)];
    return owners
      .sort((a, b) => ancestorsOf(b).length - ancestorsOf(a).length)
      .flatMap((owner) => this.program.classSpecOf(owner).represents.filter((clause) => clause.field === field))
      .concat(this.program.definitionsOfSynonym(field));
  });
}
