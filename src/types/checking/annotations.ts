import { hasError } from "../algebra/substitution.js";
import { BinaryMethod } from "../binary/binary-members.js";
import { canBeConstant, constantOf } from "../constants.js";
import { meaningOf } from "../declarations/known-annotations.js";
import { annotationClass } from "../declarations/modifiers.js";
import type { Site } from "../declarations/site.js";
import { SourceClass } from "../declarations/source-class.js";
import { SourceMethod } from "../declarations/source-members.js";
import { isClass, type JavaType, typeText } from "../model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { contextAt } from "./context.js";
import { checkAssigned } from "./expressions.js";

/** The elements that an annotation sets (JLS 9.7.1). */
export function checkAnnotation(site: Site, node: syntax.Annotation, symbol: ClassSymbol): void {
  // Without its jar, a known annotation's elements are unknown.
  if (meaningOf(symbol.qualifiedName) && symbol.methods.length === 0) return;
  const given = new Set<string>();
  for (const { name: written, value } of node.args) {
    const { name, span } = written ?? { name: "value", span: value.span };
    const element = symbol.methods.find((method) => method.name === name);
    if (element && written) site.world.observer?.found(site, written, [element]);
    if (!element) site.sink.error(span, `annotation @${symbol.name} has no element ${name}`);
    else if (given.has(name)) site.sink.error(span, `element ${name} is given twice`);
    else checkElementValue(site, value, element.resultType);
    given.add(name);
  }
  for (const element of symbol.methods) {
    if (isRequired(element) && !given.has(element.name)) {
      site.sink.error(node.span, `annotation @${symbol.name} is missing a value for the element ${element.name}`);
    }
  }
}

function isRequired(element: MethodSymbol): boolean {
  if (element instanceof BinaryMethod) return !element.hasDefaultValue;
  return element instanceof SourceMethod && !element.declaration.defaultValue;
}

/** For an annotation's second use on one declaration. Of compiled ones, only those of `java.lang` are known. */
export function checkRepeatable(site: Site, node: syntax.Annotation, symbol: ClassSymbol): void {
  const isSingle =
    symbol instanceof SourceClass
      ? !symbol.marks.annotations.has("java.lang.annotation.Repeatable")
      : symbol.packageName === "java.lang";
  if (isSingle) site.sink.error(node.span, `@${symbol.name} is not a repeatable annotation`);
}

function checkElementValue(site: Site, node: syntax.AnnotationValue, type: JavaType): void {
  const expected = (what: string): void =>
    site.sink.error(node.span, `an element of type ${typeText(type)} takes ${what}`);
  if (hasError(type)) return;
  if (type.kind === "array") {
    for (const item of node.kind === "values" ? node.values : [node]) checkElementValue(site, item, type.element);
  } else if (node.kind === "values") expected("a single value");
  else if (node.kind === "annotation") {
    const symbol = annotationClass(site, node);
    if (symbol && !isClass(type, symbol.qualifiedName)) expected(`no @${symbol.name}`);
  } else {
    const value = checkAssigned(contextAt(site), node, type);
    const inner = value.kind === "convert" ? value.operand : value;
    if (hasError(value.type)) return;
    if (canBeConstant(type)) {
      if (constantOf(value) === undefined) expected("a constant expression");
    } else if (inner.kind !== "classLiteral" && !(inner.kind === "field" && inner.field.isEnumConstant)) {
      expected(isClass(type, "java.lang.Class") ? "a class literal" : "an enum constant or an annotation");
    }
  }
}

/** The elements that an annotation interface declares (JLS 9.6.1), and the default values that only it may have. */
export function checkElements(owner: SourceClass): void {
  for (const method of owner.methods) {
    if (!(method instanceof SourceMethod)) continue;
    const { defaultValue, body } = method.declaration;
    const report = (message: string): void => owner.site.sink.error(method.span, message);
    if (owner.kind !== "annotation") {
      if (defaultValue) report("only an element of an annotation may have a default value");
    } else if (body || method.parameters.length + method.typeParameters.length + method.thrown.length > 0) {
      report("an element of an annotation has no parameters, throws clause or body");
    } else if (!isElementType(method.resultType, owner)) {
      report(`an element of this annotation cannot have the type ${typeText(method.resultType)}`);
    } else if (defaultValue) checkElementValue(method.site, defaultValue, method.resultType);
  }
}

function isElementType(written: JavaType, owner: ClassSymbol): boolean {
  const type = written.kind === "array" ? written.element : written;
  if (hasError(type) || canBeConstant(type) || isClass(type, "java.lang.Class")) return true;
  return type.kind === "class" && type.symbol !== owner && ["enum", "annotation"].includes(type.symbol.kind);
}
