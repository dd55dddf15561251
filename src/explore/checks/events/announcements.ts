import { eventContract, lineageOf } from "../../../contracts/events.js";
import { spanOf } from "../../../contracts/method-contracts.js";
import { assignedLocals } from "../../../contracts/trees.js";
import type { Announce, ExpressionOf } from "../../../types/model/expressions.js";
import { contains } from "../../../types/model/walk.js";
import { invoke } from "../../compile/calls.js";
import { namesIn } from "../../compile/captures.js";
import { operands } from "../../compile/expressions.js";
import { withFinalizer } from "../../compile/finalizers.js";
import { isKnown, readName, writeLocal } from "../../compile/names.js";
import type { Name, Scope } from "../../compile/scope.js";
import { initialValueOf } from "../../compile/signatures.js";
import { statement } from "../../compile/statements.js";
import type { Slot } from "../../machine/instructions.js";
import type { Method } from "../../machine/program.js";
import type { HeapObject, Value } from "../../machine/values.js";
import { checking } from "../claims.js";
import { asSpecification, type Checks, callRoutine, checksOf, routine, stateOf, withState } from "../context.js";
import { AT_START, oldsIn, savePast } from "../spec/past.js";
import { native, recordClass } from "../values/records.js";
import { BODY, CHAIN, CLOSURE, POSITION } from "./closures.js";
import { withEventContract } from "./contracts.js";
import { chainOf, registry } from "./registry.js";

const NEW_CLOSURE = native((machine, ...fields: Value[]) => machine.allocate(CLOSURE, fields));

const REST = native((machine, { fields }: HeapObject) =>
  machine.allocate(CLOSURE, fields.with(POSITION, Number(fields[POSITION]) + 2)),
);

const STORE = native((machine, variables: HeapObject, index: number, value: Value) =>
  machine.write(variables, index, value),
);

/** Takes the variables of an announced body and a closure. The class of the variables dispatches it to that body. */
const RUN_BODY: Method = {
  name: "an announced body",
  body: () => native((machine) => machine.refuse({ message: "This announced body cannot be run." })),
};

/** Runs the next handler of a closure, or else its body. */
function proceeding(checks: Checks): Method {
  return routine(checks, "the rest of an announcement", 1, (scope, [closure = 0]) => {
    const { code } = scope;
    const link = (offset: number): Slot =>
      code.unary(
        closure,
        ({ fields }: HeapObject) => (fields[CHAIN] as HeapObject).fields[Number(fields[POSITION]) + offset] ?? null,
      );
    const [handler, binding] = [link(0), link(1)];
    for (const [number, { method, event }] of checks.shared(registry, undefined).bindings.entries()) {
      const span = spanOf(method);
      const run = (inner: Scope): Slot => invoke(inner, method, [handler, code.native(REST, [closure])], span);
      code.when(code.is(binding, number), () =>
        code.emit({ op: "return", from: withEventContract(scope, { role: "handler", event, closure, span }, run) }),
      );
    }
    const values = [code.peek(closure, BODY), closure];
    return code.value((to) => ({ op: "call", to, method: RUN_BODY, values, isVirtual: true }));
  });
}

function proceed(scope: Scope, closure: Slot): Slot {
  return callRoutine(scope, checksOf(scope).shared(proceeding, undefined), [closure]);
}

export function invocation(scope: Scope, { event, span }: ExpressionOf<"invoke">): Slot {
  const { closure: parameter } = stateOf(scope);
  if (!parameter) return scope.code.refuse("invoke at this place");
  const closure = readName(scope, parameter);
  return withEventContract(scope, { role: "invoke", event, closure, span }, (inner) => proceed(inner, closure));
}

/** The body shares the announcer's variables. They are copied in, and those that it assigns are copied back. */
export function announcement(scope: Scope, node: Announce): Slot {
  const { code, linker } = scope;
  const { event, span, body } = node;
  const { closure: parameter } = stateOf(scope);
  const invokes = parameter && contains(body, ({ kind }) => kind === "invoke") ? [parameter] : [];
  const names = [...new Set([...namesIn(linker.program, [body]), ...invokes])].filter((name) => isKnown(scope, name));
  const assigned = [...assignedLocals([body])].filter((symbol) => names.includes(symbol));
  const method = bodyRoutine(scope, node, names);
  const type = recordClass("variables", { isBookkeeping: false, dispatch: () => method });
  const context = operands(scope, node.args);
  const variables = code.native(
    native((machine, ...values: Value[]) => machine.allocate(type, values)),
    names.map((name) => readName(scope, name)),
  );
  const closure = code.native(NEW_CLOSURE, [chainOf(scope, event), code.constant(0), variables, ...context]);
  const result = code.slot();
  const turn = { role: "announce", event, closure, span } as const;
  withFinalizer(
    scope,
    (inner) =>
      code.move(
        withEventContract(inner, turn, (within) => proceed(within, closure)),
        result,
      ),
    () => {
      for (const symbol of assigned) writeLocal(scope, symbol, code.peek(variables, names.indexOf(symbol)));
    },
  );
  return result;
}

function bodyRoutine(
  announcer: Scope,
  { event: announced, body, type, span }: Announce,
  names: readonly Name[],
): Method {
  const checks = checksOf(announcer);
  const { owner, method, checksRanges } = announcer;
  const event = lineageOf(eventContract(checks.contracts.program, announced)).at(-1)?.event.symbol ?? announced;
  return routine(checks, `the body announced as ${announced.name}`, 2, (start, [variables = 0, closure = 0]) => {
    const { code } = start;
    const scope = withState(
      { ...start, owner, method, checksRanges },
      { olds: new Map(), closure: stateOf(announcer).closure },
    );
    for (const [index, name] of names.entries())
      scope.names.set(name, {
        read: () => code.peek(variables, index),
        write: (value) => code.native(STORE, [variables, code.constant(index), value]),
      });
    const run = (inner: Scope): Slot => {
      const [result, end, olds] = [code.constant(initialValueOf(type)), code.label(), oldsIn([body], AT_START)];
      const leave: Scope["leave"] = (exit) => {
        if (exit.kind === "return" && exit.value !== undefined) code.move(exit.value, result);
        code.jump(end);
      };
      if (olds.length > 0) checking(inner, "next", () => savePast(asSpecification(inner), olds));
      statement({ ...inner, leave }, body);
      code.place(end);
      return result;
    };
    return code.at(span, () => withEventContract(scope, { role: "body", event, closure, span }, run));
  });
}
