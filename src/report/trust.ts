import type { Assumption } from "./results.js";

interface TrustKind {
  readonly noun: string;
  /** The user's text or options bring it in, and can take it away again. */
  readonly isOwn: boolean;
}

/** In the order of an audit. */
export const TRUST_KINDS: Readonly<Record<Assumption["kind"], TrustKind>> = {
  assume: { noun: "assume statement", isOwn: true },
  axiom: { noun: "axiom", isOwn: true },
  suppression: { noun: "suppressed check", isOwn: true },
  skipped: { noun: "skipped method", isOwn: true },
  bodiless: { noun: "bodiless method", isOwn: true },
  dependency: { noun: "unverified source file", isOwn: true },
  option: { noun: "option", isOwn: true },
  termination: { noun: "unproved termination", isOwn: true },
  coq: { noun: "Coq proof", isOwn: false },
  library: { noun: "library contract", isOwn: false },
  outside: { noun: "outside-code assumption", isOwn: false },
};
