import type { Result } from "./findings.js";
import { counted } from "./terminal-text.js";

/** Such as `shard 2/3`. Absent unless the run was one. */
export function shardName(result: Result): string | undefined {
  return "shard" in result && result.shard ? `shard ${result.shard.index}/${result.shard.count}` : undefined;
}

/** Says how much a shard leaves to the others. */
export function shardRemark(result: Result): string | undefined {
  if (!("shard" in result) || !result.shard) return undefined;
  const { total } = result.shard;
  const { length } = result.methods;
  const rest = total > length ? `; this run does not verify the other ${total - length}` : "";
  return `This is ${shardName(result)}, with ${length} of ${counted(total, "method")}${rest}`;
}
