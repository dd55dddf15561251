// The syntax tree under one name, because many of its types are called the same as the checked tree's.
export type * from "../syntax/tree/declarations.js";
export type * from "../syntax/tree/expressions.js";
export type * from "../syntax/tree/modifiers.js";
export type * from "../syntax/tree/names.js";
export type * from "../syntax/tree/specifications.js";
export type * from "../syntax/tree/statements.js";
export type * from "../syntax/tree/types.js";
