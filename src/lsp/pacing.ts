import { setImmediate } from "node:timers/promises";
import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { Steps } from "../common/steps.js";

/** How long one request may keep the others waiting, unless a single step takes longer. */
const TURN_MILLISECONDS = 15;
/** A message takes several turns of the event loop from its arrival to its handler. */
const TURNS_FOR_OTHERS = 4;

/** Lets other messages in between the steps. Rejects once the request is cancelled, or the text that it is about has changed. */
export async function paced<Result>(
  steps: Steps<Result>,
  token: CancellationToken,
  isCurrent: () => boolean,
): Promise<Result> {
  for (;;) {
    checkWanted(token);
    if (!isCurrent()) throw modified();
    const end = performance.now() + TURN_MILLISECONDS;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < end);
    for (let turn = 0; turn < TURNS_FOR_OTHERS; turn++) await setImmediate();
  }
}

export function checkWanted(token: CancellationToken): void {
  if (token.isCancellationRequested) throw cancelled();
}

export function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
}

export function modified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, "A document has changed.");
}
