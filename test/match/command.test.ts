import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import schema from "../../schema/match.schema.json" with { type: "json" };
import reportSchema from "../../schema/report.schema.json" with { type: "json" };
import { run } from "../../src/cli/run.js";
import { compatible, match } from "../../src/index.js";
import { formatJson } from "../../src/report/json-format.js";
import { formatMatches } from "../../src/report/match-format.js";
import { compareOn } from "../../src/workspace/matching/compare-inputs.js";
import { matchOn } from "../../src/workspace/matching/match-inputs.js";
import { fakeHost } from "../cli/fake-host.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { solvers } from "./solvers.js";

const MANUAL = readFileSync(join(import.meta.dirname, "../../docs/match.md"), "utf8");
const example = (name) => `examples/match/${name}`;
const [QUERY, NUMBERS, V1, V2] = ["Query.java", "Numbers.java", "v1", "v2"].map(example);

async function almagest(...args) {
  const host = fakeHost();
  const code = await run(["match", ...args], host);
  return { code, stdout: host.stdout.text, stderr: host.stderr.text };
}

test("the examples print what the manual shows, and their JSON meets the schema", async () => {
  const found = await matchOn(solvers, [QUERY], { in: [NUMBERS] });
  expect(MANUAL).toContain(`${NUMBERS}\n${formatMatches(found, { colour: false, columns: 80 })}\`\`\``);
  const { code, stdout } = await almagest("--compatible", V1, V2, "--quiet", "--jobs", "1");
  expect(code).toBe(6);
  expect(MANUAL).toContain(`${V2}\n${stdout}\`\`\``);
  const ajv = new Ajv().addSchema(reportSchema, "report.schema.json");
  for (const result of [found, await compareOn(solvers, [V1], [V2], {})])
    expect(ajv.validate(schema, JSON.parse(formatJson(result))), ajv.errorsText()).toBe(true);
});

test("an unchanged version exits 0", async () => {
  const { code, stdout } = await almagest("--compatible", V1, V1, "--json");
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { ok: true, compared: 5, breaks: [] }]);
  expect(await compatible([V2], [V2])).toMatchObject({ ok: true });
});

test.each([
  [[QUERY], /--in PATH or --jdk/],
  [[QUERY, "--jdk", "--subclasses"], /needs --compatible/],
  [[QUERY, "--in", NUMBERS, "absent.java"], /absent\.java/],
  [[QUERY, "--in", NUMBERS, "--method", "absent"], /no method that matches absent/],
  [[QUERY, "--in", "examples/boogie/partition.bpl"], /reads no Boogie/],
  [["--compatible", V1], /takes two paths/],
  [["--compatible", V1, V2, "--jdk"], /does not go with/],
])("%j is a bad command line", async (args, message) => {
  expect(await almagest(...args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("an error in either version exits 1, and nothing is compared", async () => {
  const broken = scratchFolder({ "Account.java": "class Account { int f() { return x; } }" });
  for (const versions of [
    [V1, broken],
    [broken, V1],
  ])
    expect(await almagest("--compatible", ...versions)).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/nothing was compared/),
    });
});

test("the library needs candidates", () => expect(match([QUERY], {})).rejects.toThrow(RangeError));
