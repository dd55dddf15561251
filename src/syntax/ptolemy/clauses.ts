import type { Cursor } from "../cursor.js";
import { expression } from "../java/expressions.js";
import { storeRefList } from "../jml/store-refs.js";
import type { FrameClause, PredicateClause } from "../tree/specifications.js";

// Ptolemy's clauses are written as code and have no semicolons, but what is in them is JML.

/** Reads the keyword here and its predicate. */
export function predicateClause(c: Cursor): PredicateClause {
  const keyword = c.advance();
  const value = c.within({ isPredicate: true }, expression);
  return { span: c.spanFrom(keyword), expression: value };
}

export function frameClause(c: Cursor): FrameClause {
  const keyword = c.advance();
  const locations = c.within({ isPredicate: true }, storeRefList);
  return { span: c.spanFrom(keyword), locations };
}
