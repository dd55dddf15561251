import type { MethodCase } from "../contracts/cases.js";
import type { Contracts } from "../contracts/contracts.js";
import type { OwnedModelProgram } from "../contracts/method-contracts.js";
import { textOf } from "../source/source-file.js";
import { isReference, type JavaType } from "../types/model/java-type.js";
import type { Nullness, Visibility } from "../types/model/symbols.js";
import { FALSE } from "./formula.js";
import { caughtIn, joined, merged, united, withStandardSignals } from "./joining.js";
import { leavesOf, type Member, MethodView, memberName } from "./method-view.js";
import { caseLines, jmlComment, type ShownCase, type ShownClause, separatedByAlso } from "./shown-case.js";

export interface ContractOptions {
  /** Show only what this audience sees. */
  readonly visibility?: Visibility;
  /** Show the contract after each step of desugaring. */
  readonly steps?: boolean;
}

export function showContract(contracts: Contracts, member: Member, options: ContractOptions = {}): string {
  const view = new MethodView(contracts, member, options.visibility);
  const title = `// ${memberName(member)}${options.visibility ? `, as ${options.visibility} clients see it` : ""}`;
  if (!view.isVisible(member.method.specVisibility)) {
    return `${title}\n// The ${member.method.kind} is ${member.method.specVisibility}, and hidden from them.\n`;
  }
  const lines = options.steps ? stepLines(view) : annotation(view, view.effectiveCases(), visiblePrograms(view));
  return `${[title, ...lines, declaration(view)].join("\n")}\n`;
}

/** The effective contract alone: a JML comment that can take the place of the method's own. */
export function effectiveAnnotation(contracts: Contracts, member: Member): string {
  const view = new MethodView(contracts, member);
  return annotation(view, view.effectiveCases(), visiblePrograms(view)).join("\n");
}

export function visiblePrograms(view: MethodView): OwnedModelProgram[] {
  return view.contract.modelPrograms.filter((each) => view.isVisible(each.visibility ?? each.origin.visibility));
}

function annotation(view: MethodView, cases: readonly ShownCase[], programs: readonly OwnedModelProgram[]): string[] {
  const { method, owner } = view.member;
  const isOwn = ({ origin, span }: OwnedModelProgram): boolean => origin === method && span !== method.span;
  // The others name another method's parameters, or are a body and not JML.
  const quoted = programs
    .filter((each) => !isOwn(each))
    .flatMap((each) => [
      `// It must match the model program ${view.originText(each.origin, each.span)}:`,
      ...sourceLines(textOf(each.body.span)).map((line) => `//   ${line.replaceAll("\\u", "\\\\u")}`),
    ]);
  const parts = [
    ...cases.map(caseLines),
    ...programs.filter(isOwn).map((each) => [`// ${view.originText(method, each.span)}`, ...modelProgramLines(each)]),
  ];
  if (parts.length === 0) return quoted.length > 0 ? quoted : ["// no case"];
  const overrides = view.contracts.program.overriddenBy(method, owner).length > 0;
  return [...quoted, ...jmlComment([...(overrides ? ["also"] : []), ...separatedByAlso(parts)])];
}

function modelProgramLines({ visibility, body }: OwnedModelProgram): string[] {
  const lines = sourceLines(textOf(body.span).replace(/@*\*\/\s*\/\*@+/g, "\n"));
  return [`${visibility ? `${visibility} ` : ""}model_program ${lines[0]}`, ...lines.slice(1)];
}

/** The lines of a block, without JML's margins and the indentation that they share. */
export function sourceLines(text: string): string[] {
  const [first = "", ...rest] = text.split(/\r\n?|\n/).map((line) => line.replace(/^\s*(\/\/)?@+/, "").trimEnd());
  const margin = Math.min(...rest.filter(Boolean).map((line) => line.search(/\S/)));
  return [first, ...rest.map((line) => line.slice(margin))];
}

function declaration(view: MethodView): string {
  const { method } = view.member;
  const printer = view.printerFor(method);
  const typed = (type: JavaType, { nonNull }: Nullness): string =>
    (isReference(type) && !nonNull ? "/*@ nullable @*/ " : "") + printer.type(type);
  const parameters = method.parameters.map(({ type, nullness, name }, i) => {
    const isSpread = method.isVarargs && i === method.parameters.length - 1;
    return `${isSpread ? typed(type, nullness).replace(/\[\]$/, "...") : typed(type, nullness)} ${name}`;
  });
  const marks = [view.contract.isPure && "pure", method.modifiers.has("helper") && "helper"].filter(Boolean);
  const words = [
    method.visibility !== "package" && method.visibility,
    method.modifiers.has("static") && "static",
    marks.length > 0 && `/*@ ${marks.join(" ")} @*/`,
    method.typeParameters.length > 0 &&
      `<${method.typeParameters.map((each) => printer.typeParameter(each)).join(", ")}>`,
    method.kind === "method" && typed(method.resultType, method.resultNullness),
    `${method.name}(${parameters.join(", ")})`,
    method.thrown.length > 0 && `throws ${method.thrown.map((type) => printer.type(type)).join(", ")}`,
  ];
  return `${words.filter(Boolean).join(" ")};`;
}

/** Adds clauses at the end of each leaf, where JML's grammar wants them. */
function appended(clauses: readonly ShownClause[], more: readonly ShownClause[]): ShownClause[] {
  const last = clauses.at(-1);
  if (last?.kind !== "nested") return [...clauses, ...more];
  return [...clauses.slice(0, -1), { ...last, cases: last.cases.map((inner) => appended(inner, more)) }];
}

type Step = readonly [title: string, apply: (cases: readonly ShownCase[]) => readonly ShownCase[]];

function stepsOf(view: MethodView): Step[] {
  const { method } = view.member;
  const effective = view.effectiveCases();
  const caught = caughtIn(
    effective,
    view.exceptionClass,
    method.parameters.map(({ name }) => name),
  );
  const isOwn = (each: MethodCase): boolean => each.origin === method;
  const purity: ShownClause[] = view.contract.isPure ? [{ kind: "diverges", formula: FALSE }, view.emptyFrame()] : [];
  const changing =
    (change: (each: ShownCase) => readonly ShownClause[]): Step[1] =>
    (cases) =>
      cases.map((each) => ({ ...each, clauses: change(each) }));
  return [
    ["non-null parameters", changing(({ clauses }) => [...view.nonNullParameters(), ...clauses])],
    [
      "non-null result",
      changing(({ clauses, behavior }) => appended(clauses, behavior === "exceptional" ? [] : view.nonNullResult())),
    ],
    ["purity", changing(({ clauses }) => appended(clauses, purity))],
    ["a default case", (cases) => [...cases, ...view.effectiveCases((each) => view.isDefault(each))]],
    [
      "nested cases flattened",
      (cases) => cases.flatMap((each) => leavesOf(each.clauses).map((clauses) => ({ ...each, clauses }))),
    ],
    ["every case a behavior, with its defaults", () => view.effectiveCases(isOwn)],
    ["inherited cases added, which gives the effective contract", () => effective],
    ["signals clauses in standard form", (cases) => cases.map((each) => withStandardSignals(each, caught))],
    ["repeated clauses merged", (cases) => cases.map((each) => merged(each, caught))],
    ["frames and exception lists united", (cases) => united(cases, caught)],
    ["cases joined", (cases) => joined(cases, caught)],
  ];
}

function stepLines(view: MethodView): string[] {
  let cases: readonly ShownCase[] = view.writtenCases();
  let shown = annotation(view, cases, visiblePrograms(view));
  const lines = ["", "// As written", ...shown];
  for (const [i, [title, apply]] of stepsOf(view).entries()) {
    cases = apply(cases);
    const next = annotation(view, cases, visiblePrograms(view));
    const isSame = next.join("\n") === shown.join("\n");
    lines.push("", `// Step ${i + 1}: ${title}${isSame ? " (no change)" : ""}`, ...(isSame ? [] : next));
    shown = next;
  }
  return lines;
}
