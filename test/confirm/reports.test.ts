import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import schema from "../../schema/report.schema.json" with { type: "json" };
import { formatHtml } from "../../src/report/html/html-format.js";
import { formatJson } from "../../src/report/json-format.js";
import { formatJunit } from "../../src/report/junit-format.js";
import { formatAsOpenJml } from "../../src/report/openjml-format.js";
import type { Confirmation } from "../../src/report/results.js";
import { formatSarif } from "../../src/report/sarif-format.js";
import { formatVerification } from "../../src/report/text-format.js";
import { failed, POSTCONDITION, resultOf } from "../report/samples.js";

const labelled = (...labels: Confirmation[]) =>
  resultOf([failed(...labels.map((confirmation) => ({ ...POSTCONDITION, confirmation })))]);

const RESULT = labelled(
  { label: "not confirmed", message: "the contract of `f` allows this", cause: "callee" },
  { label: "confirmed", message: "it happens on the JVM", call: ["Abs.abs(-1);"], foundBy: "model" },
);
const COUNTS = "2 failures: 1 confirmed, 1 not confirmed";

const FORMATS = {
  text: (result) => formatVerification(result, { colour: false, columns: 100 }),
  openjml: (result) => formatAsOpenJml([], result.methods),
  sarif: (result) => formatSarif(result, "/"),
  junit: formatJunit,
  html: (result) => formatHtml(result, () => undefined),
};

describe.each(Object.entries(FORMATS))("the %s report", (_, format) => {
  test("has each label, its reason and the call", () => {
    const text = format(RESULT).replace(/<\/?b>/g, "");
    expect(text).toContain("not confirmed: the contract of `f` allows this");
    expect(text).toMatch(/(?<!not )confirmed: it happens on the JVM/);
    expect(text).toContain("Abs.abs(-1);");
  });

  test("has none unless they were asked for", () => {
    expect(format(resultOf([failed(POSTCONDITION)]))).not.toMatch(/\bconfirmed/);
  });

  test("keeps what the program printed as text", () => {
    const text = format(labelled({ label: "not confirmed", message: "\u001b[2J", call: ["\u001b[2J"] }));
    expect(text).not.toContain("\u001b");
  });
});

test.each(["html", "junit"])("the %s report escapes markup", (name) => {
  expect(FORMATS[name](labelled({ label: "confirmed", message: "<img>", call: ["<img>"] }))).not.toContain("<img>");
});

test("the summaries count the labels", () => {
  expect(FORMATS.text(RESULT)).toContain(`1 method: 0 verified, 1 failed, 0 undecided; ${COUNTS}\n`);
  expect(FORMATS.openjml(RESULT)).toMatch(new RegExp(`${COUNTS}\n4 verification failures\n$`));
  expect(FORMATS.html(RESULT)).toContain(COUNTS);
});

test("a CI server shows the confirmed failure first", () => {
  expect(formatJunit(RESULT)).toContain('message="the postcondition may not hold (confirmed)"');
});

test("the schema describes a confirmation", () => {
  const validate = new Ajv().compile(schema);
  expect(validate(JSON.parse(formatJson(RESULT)))).toBe(true);
  expect(validate(JSON.parse(formatJson(RESULT).replace('"not confirmed"', '"maybe"')))).toBe(false);
});
