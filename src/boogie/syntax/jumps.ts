import { type Diagnostic, error } from "../../source/diagnostic.js";
import type { Name, StatementNode } from "./tree.js";

/** Nested ones too, in the order of the text. */
function allStatements(statements: readonly StatementNode[], found: StatementNode[] = []): StatementNode[] {
  for (const statement of statements) {
    found.push(statement);
    if (statement.kind === "while") allStatements(statement.body, found);
    if (statement.kind === "if") allStatements(statement.ifFalse, allStatements(statement.ifTrue, found));
  }
  return found;
}

export function labelsOf(body: readonly StatementNode[]): Name[] {
  return allStatements(body).flatMap((statement) => (statement.kind === "label" ? [statement.name] : []));
}

/** An error for each `goto` and `break` that has nowhere to go. */
export function strayJumps(body: readonly StatementNode[]): Diagnostic[] {
  const labels = new Set(labelsOf(body).map(({ text }) => text));
  const errors: Diagnostic[] = [];
  const enclosing: (string | undefined)[] = [];
  const visit = (statements: readonly StatementNode[], isInLoop: boolean) => {
    for (const [i, statement] of statements.entries()) {
      if (statement.kind === "goto") {
        for (const { text, span } of statement.labels) {
          if (!labels.has(text)) errors.push(error(span, `there is no label '${text}' in this body`));
        }
      } else if (statement.kind === "break") {
        const { label, span } = statement;
        if (!label && !isInLoop) errors.push(error(span, "this 'break' is not in a loop"));
        if (label && !enclosing.includes(label.text)) {
          errors.push(error(label.span, `'${label.text}' is not the label of an 'if' or 'while' around this 'break'`));
        }
      } else if (statement.kind === "if" || statement.kind === "while") {
        const before = statements[i - 1];
        enclosing.push(before?.kind === "label" ? before.name.text : undefined);
        if (statement.kind === "while") visit(statement.body, true);
        else for (const branch of [statement.ifTrue, statement.ifFalse]) visit(branch, isInLoop);
        enclosing.pop();
      }
    }
  };
  visit(body, false);
  return errors;
}
