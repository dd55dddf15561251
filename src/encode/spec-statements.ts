import { flatten } from "../contracts/cases.js";
import { assignedLocals, nodesOf } from "../contracts/trees.js";
import { canCompleteNormally } from "../types/checking/completion.js";
import { VOID } from "../types/model/java-type.js";
import type { StoreRef } from "../types/model/specifications.js";
import type { SpecStatement, Statement } from "../types/model/statements.js";
import type { LocalSymbol } from "../types/model/symbols.js";
import { contains } from "../types/model/walk.js";
import { isCovered } from "../types/rules/checked-exceptions.js";
import { capturesOf, exitsOf, obstacleTo } from "./captures.js";
import { perform, performInPlace, useClosure } from "./closures.js";
import { isWithin } from "./edits.js";
import { markedType, type Place } from "./place.js";
import { eventTask, predicatesOf, type Task } from "./task.js";

const MAY_BE_NULL = { nonNull: false, nonNullElements: false };

/** The statements for a specification statement of Ptolemy's, or for a `refining` one. */
export function specStatementLines(node: SpecStatement, place: Place): string[] {
  const cases = node.cases.flatMap(flatten);
  const [frame] = cases.flatMap((each) => each.frames);
  const inherited = place.next && eventTask(place.next.event);
  const common = {
    requires: cases.flatMap((each) => predicatesOf(each.prelude.filter((clause) => clause.kind === "requires"))),
    ensures: cases.flatMap((each) => predicatesOf(each.ensures)),
    frame: frame?.locations.filter(({ kind }) => kind !== "local") ?? inherited?.frame ?? [],
    isFrameWritten: frame !== undefined || inherited?.isFrameWritten === true,
    resultType: VOID,
    resultNullness: MAY_BE_NULL,
    thrown: inherited?.thrown.filter((type) => isCovered(type, place.handled)) ?? [],
  };
  if (node.body) {
    return refining(
      { ...common, name: "Refining", comment: "A refining statement.", body: node.body },
      node.body,
      place,
    );
  }
  const changed = changedLocals(node, frame?.locations, place);
  const task: Task = { ...common, name: "Specification", comment: "Stands for a specification statement.", changed };
  // One that speaks of the result is refined by code that returns it.
  if (!inherited || !contains(node, ({ kind }) => kind === "result")) return perform(task, place);
  const { event, resultType, resultNullness } = inherited;
  const giving = { ...task, event, resultType, resultNullness };
  const variable = place.encoder.sources.freshName("result");
  const declaration = `${markedType(place, resultType, resultNullness)} ${variable};`;
  return [declaration, ...perform(giving, place, variable), `if (true) return ${variable};`];
}

/** Those that the frame lists, or else those that the statement names and that do not keep their first value. */
function changedLocals(node: SpecStatement, frame: readonly StoreRef[] | undefined, { root }: Place): LocalSymbol[] {
  if (frame) return frame.flatMap((each) => (each.kind === "local" && !each.symbol.isFinal ? each.symbol : []));
  const code = root ? [root] : [];
  const unset = nodesOf(code).flatMap((each) => (each.kind === "declare" && !each.value ? each.symbol : []));
  const varying = new Set([...assignedLocals(code), ...unset]);
  const named = nodesOf([node]).flatMap((each) => (each.kind === "local" ? each.symbol : []));
  return [...new Set(named)].filter((each) => varying.has(each) && !(each.span && isWithin(each.span, node.span)));
}

function refining(plain: Task, body: Statement, place: Place): string[] {
  const exits = exitsOf(body);
  const returns = !canCompleteNormally(body);
  const resultType = returns ? place.result : VOID;
  if (!resultType || exits.some(({ kind }) => kind !== "return" || !returns)) {
    return performInPlace(plain, place, "control may leave it in more than one way");
  }
  const resultNullness = (returns && place.next?.event.resultNullness) || MAY_BE_NULL;
  const task = { ...plain, resultType, resultNullness };
  const captures = capturesOf(task, place);
  const obstacle = obstacleTo(task, place, captures);
  if (obstacle) return performInPlace(plain, place, obstacle);
  if (resultType.kind === "void") return [...useClosure(task, place, captures), ...(returns ? ["return;"] : [])];
  const variable = place.encoder.sources.freshName("result");
  const declaration = `${markedType(place, resultType, resultNullness)} ${variable};`;
  return [declaration, ...useClosure(task, place, captures, variable), `return ${variable};`];
}
