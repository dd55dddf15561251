import { positionAt, type Span } from "../../source/source-file.js";
import { quoted } from "../output/java-text.js";
import { type CodeScope, isAccident } from "./scope.js";

/** For an exception that no test could foretell cheaply. It is reported as it leaves the method, by its trace. */
export function noteAccident(scope: CodeScope, span: Span, className: string, kind: string, message: string): void {
  const { companion, body } = scope;
  const exception = scope.checks.java ? companion.compilation.contracts.program.findClass(className) : undefined;
  if (!body || body.isLambda || !exception || !isAccident(scope, exception, span)) return;
  const lines = [span.start, span.end].map((offset) => positionAt(span.file, offset).line);
  const parts = [companion.classOf(exception), ...lines, `"${kind}"`, quoted(message), companion.site(span)];
  body.accidents.push(`${body.activation()}.accident(${parts.join(", ")});`);
}
