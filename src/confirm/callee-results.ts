import { primitiveText } from "../explain/notation.js";
import { codeValues, type Event, type Values } from "../explain/run.js";
import type { PrimitiveValue as Modelled } from "../explain/values.js";
import { type Call, type PrimitiveValue, primitiveValue } from "../trials/inputs.js";
import { isNameable, methodNameOf } from "../trials/names.js";
import type { Session } from "../trials/session.js";
import { isStatic } from "../types/algebra/members.js";
import type { Expression, Call as Invoking } from "../types/model/expressions.js";
import type { Reason } from "./reasons.js";

/** Those whose values the JVM and the model write alike. */
const COMPARABLE = ["boolean", "byte", "short", "int", "long"] as const;

/**
 * Looks for a callee to which the solver gave a result that its body does not give, by running it. That is possible
 * for the calls on the path that come before any write, since they start in the state that the unit started in.
 */
export async function unrealResult(
  session: Session,
  call: Call,
  events: readonly Event[],
): Promise<Reason | undefined> {
  for (const [i, event] of events.entries()) {
    if (event.kind === "loop") return undefined;
    if (event.kind !== "code") continue;
    const { node } = event;
    const reason = node.kind === "call" && (await compared(session, call, node, codeValues(events.slice(0, i + 1))));
    if (reason) return reason;
    if (mayWrite(session, node)) return undefined;
  }
  return undefined;
}

async function compared(session: Session, call: Call, node: Invoking, values: Values): Promise<Reason | undefined> {
  const { method } = node;
  const modelled = (each: Expression): Modelled | undefined =>
    [values.get(each)].find((value) => value?.kind === "primitive");
  const [result, ...args] = [node, ...node.args].map(modelled);
  const [expected, given] = [comparable(result), args.flatMap((arg) => comparable(arg) ?? [])];
  const isOnSelf = node.receiver?.kind === "this" && !node.isSuper && node.receiver.of === method.owner;
  if (!result || !expected || given.length < args.length || !(isStatic(method) || isOnSelf)) return undefined;
  // An overriding body would be the one that ran.
  const isOverridden = session.contracts.hierarchy.overridersOf(method).length > 0;
  if (!method.owner.fromSource || !isNameable(method.owner) || isOverridden) return undefined;
  const receiver = isStatic(method) ? undefined : call.receiver;
  const outcome = await session.run({ ...call, method: methodNameOf(method), receiver, args: given });
  const actual = outcome.kind === "passed" ? /^(-?\d+|true|false)L?$/.exec(outcome.result ?? "")?.[1] : undefined;
  if (actual === undefined || actual === expected.text) return undefined;
  const written = `${method.name}(${args.map((arg) => arg && primitiveText(arg)).join(", ")})`;
  const allowed = `the contract of \`${method.name}\` allows \`${written}\` to give ${expected.text}`;
  return { cause: "callee", message: `${allowed}, but its body gives ${actual}` };
}

function mayWrite({ contracts }: Session, node: Expression): boolean {
  if (node.kind === "assign") return node.target.kind !== "local";
  if (node.kind === "call" || node.kind === "new") return !contracts.methods.of(node.method).isPure;
  return ["announce", "invoke", "register", "unregister"].includes(node.kind);
}

function comparable(value: Modelled | undefined): PrimitiveValue | undefined {
  const type = COMPARABLE.find((name) => name === value?.type);
  return type && value && primitiveValue(type, value.value);
}
