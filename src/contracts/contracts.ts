import type { Waiver } from "../syntax/tree/waivers.js";
import type { CheckedProgram } from "../types/model/program.js";
import { type Invariant, invariantsOf } from "./class-invariants.js";
import type { CompletedProgram } from "./completed-program.js";
import { completed } from "./completed-program.js";
import { Conduct } from "./conduct.js";
import { Confinement } from "./confinement.js";
import { Containers } from "./containers.js";
import { Datagroups } from "./datagroups.js";
import { Footprints } from "./footprints.js";
import { Hierarchy } from "./hierarchy.js";
import { MethodContracts } from "./method-contracts.js";
import { Reach } from "./reach.js";
import { Recursion } from "./recursion.js";
import { WholeProgram } from "./whole-program.js";

/** What the specifications of a program mean, in forms that need no logic. Each answer is computed on first use. */
export class Contracts {
  readonly program: CompletedProgram;
  readonly hierarchy: Hierarchy;
  readonly wholeProgram: WholeProgram;
  readonly methods: MethodContracts;
  readonly datagroups: Datagroups;
  readonly footprints: Footprints;
  readonly recursion: Recursion;
  readonly reach: Reach;
  readonly conduct: Conduct;
  readonly containers: Containers;
  private knownConfinement?: Confinement;
  private knownInvariants?: readonly Invariant[];
  private knownWaivers?: readonly Waiver[];

  constructor(checked: CheckedProgram) {
    const program = completed(checked);
    this.program = program;
    this.hierarchy = new Hierarchy(program);
    this.wholeProgram = new WholeProgram(program, this.hierarchy);
    this.methods = new MethodContracts(program, this.hierarchy, this.wholeProgram);
    this.datagroups = new Datagroups(program, this.hierarchy);
    this.footprints = new Footprints(this.hierarchy, this.methods, this.datagroups);
    this.recursion = new Recursion(this.hierarchy, this.methods, this.datagroups);
    this.reach = new Reach(
      this.hierarchy,
      this.methods,
      () =>
        this.invariants.flatMap((each) => (each.isStatic ? [] : this.footprints.ofExpression(each.expression).parts)),
      (method) => this.containers.staysInLibrary(method),
    );
    this.containers = new Containers(program, this.hierarchy, this.methods);
    this.conduct = new Conduct(program, this.hierarchy, this.methods);
  }

  get confinement(): Confinement {
    this.knownConfinement ??= new Confinement(this.hierarchy);
    return this.knownConfinement;
  }

  get invariants(): readonly Invariant[] {
    this.knownInvariants ??= invariantsOf(this.program, this.hierarchy, this.footprints, () => this.confinement);
    return this.knownInvariants;
  }

  /** Those of every file, since a unit's obligations come from the clauses of other classes too. */
  get waivers(): readonly Waiver[] {
    this.knownWaivers ??= [...new Set(this.program.classes.flatMap((each) => each.waivers ?? []))];
    return this.knownWaivers;
  }
}
