import { nodesOf } from "../../contracts/trees.js";
import type { InferredMethod } from "../../report/infer-results.js";
import type { Failure, MethodResult } from "../../report/results.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { insertionFor } from "../../workspace/inferring/insertions.js";
import { qualifiedNameOf } from "../../workspace/inferring/suggestions.js";
import { keyOf } from "../methods.js";
import type { Prover } from "../prover.js";
import type { Report } from "../report.js";
import { clausePatches, takesClauses } from "./clauses.js";
import { exposing } from "./frames.js";
import { type Fix, insertion, type Patch } from "./patches.js";

/** The fixes that need the solver. An editor asks at each move of the cursor, so each method is examined once. */
export class InferredFixes {
  readonly #examined = new Map<string, Promise<InferredMethod | undefined>>();

  constructor(
    private readonly report: Report,
    private readonly prover: Prover,
  ) {}

  /** The fewest that the proof needs. They have been proved again as they will be written. */
  async invariants(result: MethodResult): Promise<Patch[]> {
    const { snapshot } = this.report;
    const found = await this.#examine(result);
    return (found?.isVerified ? found.loops : [])
      .filter(({ location }) => snapshot.isOwn(location.path))
      .map((loop) => insertionFor(snapshot.file, loop))
      .map(({ at, text }) => insertion(snapshot.file, at, text));
  }

  /** The condition that the failure's advice names, or else those that inference finds for the whole method. */
  async preconditions(method: MethodSymbol, result: MethodResult, { remedies = [], kind }: Failure): Promise<Fix[]> {
    const { snapshot } = this.report;
    const { contracts } = snapshot.analysis();
    if (!contracts || kind === "Assignable" || !takesClauses(contracts.program, method)) return [];
    const advised = remedies.flatMap((each) =>
      each.kind === "requires" ? { condition: each.condition, hiddenFields: [] } : [],
    );
    const parts = advised.length > 0 ? advised : ((await this.#examine(result))?.preconditions ?? []);
    if (parts.length === 0) return [];
    const clauses = parts.map(({ condition }) => `requires ${condition};`);
    const used = nodesOf(contracts.hierarchy.codeOf(method)).flatMap((each) =>
      each.kind === "field" ? each.field : [],
    );
    const hidden = parts.flatMap(({ hiddenFields }) => hiddenFields);
    const fields = [...used, ...method.owner.fields].filter((each) => hidden.includes(qualifiedNameOf(each)));
    const patches = [
      ...clausePatches(contracts.program, method, clauses, snapshot.options),
      ...exposing(method, fields, snapshot.options),
    ];
    return [{ title: `Add to ${method.name}: ${clauses.join(" ")}`, patches }];
  }

  #examine(result: MethodResult): Promise<InferredMethod | undefined> {
    const key = keyOf(result);
    const examined = this.#examined.get(key) ?? this.#infer(result);
    this.#examined.set(key, examined);
    return examined;
  }

  /** Without a solver there is no fix, and the proofs have said why. */
  async #infer(result: MethodResult): Promise<InferredMethod | undefined> {
    const { snapshot, signal } = this.report;
    if (snapshot.options.infer === false) return undefined;
    try {
      const options = { ...snapshot.options, methods: [result.signature], signal };
      const workspace = await this.prover.workspace();
      const { methods } = await workspace.infer(snapshot.inputs, options, snapshot.reading());
      return methods.find((each) => keyOf(each) === keyOf(result));
    } catch (cause) {
      if (process.env.ALMAGEST_DEBUG && !signal.aborted) console.error(cause);
      this.#examined.delete(keyOf(result));
      return undefined;
    }
  }
}
