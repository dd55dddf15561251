import { isStatic } from "../algebra/members.js";
import { hasError, mentions } from "../algebra/substitution.js";
import { isSubtype } from "../algebra/subtyping.js";
import { type JavaType, typeText } from "../model/java-type.js";
import type { Clause, EventDeclaration } from "../model/specifications.js";
import type { Statement } from "../model/statements.js";
import type { ClassSymbol, MethodSymbol } from "../model/symbols.js";
import { storeRefExpressions, type TreeNode, walk } from "../model/walk.js";
import { codeOf, walkCode } from "./code.js";
import type { RuleContext } from "./rule-context.js";
import { checkAnnotationsIn, checkNoEffects } from "./specification-purity.js";
import { Audience } from "./visibility.js";

const CLOSURE_RULE = "an event's closure cannot be stored or passed on";

function holdsClosure(type: JavaType): boolean {
  return mentions(type, (part) => part.kind === "class" && part.symbol.kind === "event");
}

function takesClosure({ parameters }: MethodSymbol, index: number): boolean {
  const type = parameters[index]?.type;
  return type !== undefined && holdsClosure(type);
}

export function checkEvent(cx: RuleContext, event: EventDeclaration): void {
  const { symbol, relies, frame, assumes } = event;
  const audience = new Audience(cx, symbol.visibility, symbol);
  const predicates = [event, ...(relies ? [relies] : [])].flatMap((each) => [...each.requires, ...each.ensures]);
  const locations = frame?.locations ?? [];
  for (const part of [...predicates.map((each) => each.expression), ...locations.flatMap(storeRefExpressions)]) {
    checkNoEffects(cx, part);
    audience.checkNames(part);
  }
  audience.checkLocations(locations);
  for (const { type, span } of event.context) if (holdsClosure(type)) cx.error(span, CLOSURE_RULE);
  if (!assumes) return;
  audience.checkNames(assumes);
  checkAnnotationsIn(cx, assumes);
  checkClosureUses(cx, assumes);
  walk(assumes, (node) => {
    if (node.kind === "register" || node.kind === "unregister") {
      cx.error(node.span, `${node.kind} is not allowed in an event's contract`);
    } else if (node.kind === "assign" && node.target.kind === "local" && node.target.symbol.role === "context") {
      cx.error(node.target.span, `cannot assign a value to context variable ${node.target.symbol.name}`);
    } else if ((node.kind === "loop" || node.kind === "forEach") && node.spec.frames.length > 0) {
      requireFrames(cx, node.body);
    }
  });
}

/** A loop's frame is not matched, so it cannot be what bounds a handler's hidden code. */
function requireFrames(cx: RuleContext, body: Statement): void {
  walk(body, (node) => {
    if (node.kind !== "specification") return true;
    const isBounded = (clause: Clause): boolean =>
      clause.kind === "assignable" && clause.locations.every((location) => location.kind !== "everything");
    if (node.cases.every((each) => each.clauses.some(isBounded))) return false;
    if (!node.body) cx.error(node.span, "a specification statement in a loop that has a frame needs one of its own");
    return true;
  });
}

/** A class's handlers, and what its code does with closures. */
export function checkEventUses(cx: RuleContext, owner: ClassSymbol): void {
  const { program } = cx;
  for (const { span, event, handler } of program.classSpecOf(owner).bindings) {
    const wanted = program.eventOf(event).resultType;
    const found = handler.resultType;
    const suits =
      wanted.kind === "void" || found.kind === "void" ? wanted.kind === found.kind : isSubtype(found, wanted);
    if (!suits && !hasError(wanted) && !hasError(found)) {
      cx.error(span, `handler ${handler.name} must return ${typeText(wanted)}, as event ${event.name} does`);
    }
    if (isStatic(handler)) cx.error(span, `handler ${handler.name} cannot be static: it runs on a registered object`);
  }
  for (const { type, span } of owner.fields) if (holdsClosure(type)) cx.error(span, CLOSURE_RULE);
  // Outside a handler's own body, a closure is one that a local class has captured.
  const handlers = owner.methods.filter(({ parameters }) => parameters.some(({ type }) => holdsClosure(type)));
  const handlerBodies = new Set<TreeNode | undefined>(handlers.map((handler) => program.bodyOf(handler)));
  for (const code of codeOf(program, owner)) {
    checkClosureUses(cx, code);
    if (!handlerBodies.has(code)) rejectInvokes(cx, code);
  }
}

/** Invoking a closure and reading its context have nodes of their own, so any other mention lets it escape. */
function checkClosureUses(cx: RuleContext, code: TreeNode): void {
  walkCode(code, (node) => {
    if (node.kind === "binary" && [node.left, node.right].some(({ type }) => type.kind === "null")) {
      return node.left.kind !== "local" && node.right.kind !== "local";
    }
    if (node.kind === "local" && holdsClosure(node.type)) cx.error(node.span, CLOSURE_RULE);
    if (node.kind === "lambda") rejectInvokes(cx, node.body);
    if (node.kind === "call" && node.args.some(({ type }, i) => type.kind === "null" && takesClosure(node.method, i)))
      cx.error(node.span, `handler ${node.method.name} cannot be called: only an announcement runs it`);
    return true;
  });
}

function rejectInvokes(cx: RuleContext, code: TreeNode): void {
  walkCode(code, (node) => {
    if (node.kind === "invoke") cx.error(node.span, `${CLOSURE_RULE}, as invoking it from a lambda or a class would`);
  });
}
