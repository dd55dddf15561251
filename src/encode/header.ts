/** Starts every file that the encoding has changed. */
export const HEADER = `// Written by \`almagest encode\`: PtolemyRely as Java with JML, after Sanchez and Leavens,
// "Static Verification of PtolemyRely Programs Using OpenJML". It is for study, and does not run.
// Pe and Qe are an event's contract, and Pr and Qr its relies clauses.
//
// The encoding is unfaithful: it can prove a wrong program and fail a right one.
// \`almagest verify\` on the Ptolemy source does not use it, and has none of these faults.
//
// - Frames. Without an assignable clause, handlers are taken to write only the fields of the context's
//   objects, and a body only those and the fields of the objects that its variables hold.
// - Announcements. Either the handlers run or the body runs once, from the announcer's state. The handlers'
//   branch forgets what the body writes, and a body is checked knowing nothing but Pr.
// - Arguments. They are substituted into postconditions, which is wrong once their values change.
// - Stubs. A stub asserts P and assumes Q, so a Q that nothing can meet proves whatever follows.
// - Handlers. Only their refining bodies are verified, each from its own precondition. The rest is marked
//   skipesc, and nothing here says that it refines the assumes block.
// - Exceptions. Contracts cover normal exits only, and variables are not copied back after a throw.
//   A checked exception that Java would not let pass is wrapped in a RuntimeException.
// - Registration and subtyping. Both are left out, and so is re-entrancy.
// - Loops. One in an assumes block has only the invariants that are written.
`;
