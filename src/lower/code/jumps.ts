import type { Span } from "../../source/source-file.js";
import type { JumpTarget } from "../../types/model/statements.js";
import { Unsupported } from "../core/unsupported.js";
import type { CodeScope, Exits } from "./code-scope.js";

/** The exits of a body that no jump can leave. */
export function boundary(span: Span, exits: Pick<Exits, "return" | "throw" | "expects">): Exits {
  const refuse = (): never => {
    throw new Unsupported("a jump out of this body", span);
  };
  return { ...exits, jump: refuse, yield: refuse };
}

/** Runs `emit`, in which a jump of this kind to the target goes to just after it. */
export function untilJump(
  scope: CodeScope,
  kind: "break" | "continue",
  target: JumpTarget,
  emit: (scope: CodeScope) => void,
): void {
  const { code } = scope.lowering;
  const end = code.label(kind);
  const jump: Exits["jump"] = (how, to) => (how === kind && to === target ? code.jump(end) : scope.exits.jump(how, to));
  emit({ ...scope, exits: { ...scope.exits, jump } });
  code.place(end);
}

export function breakable(scope: CodeScope, target: JumpTarget, emit: (scope: CodeScope) => void): void {
  untilJump(scope, "break", target, emit);
}
