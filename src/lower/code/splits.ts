import type { CodeScope } from "./code-scope.js";

/** Says that control is now in this arm of a split. */
export type Arms = (index: number) => void;

/** Each arm gets a subproof of its own. A path may meet a statement of unrolled code twice, so that is not split. */
export function splitInto({ lowering, copying }: CodeScope, arms: number, isWanted: boolean): Arms | undefined {
  const { code, options } = lowering;
  if (!isWanted || copying.length > 0 || options.unroll !== undefined) return undefined;
  const split = code.split(arms);
  return (index) => code.mark({ kind: "arm", split, index });
}
