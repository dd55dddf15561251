import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { run } from "../../../src/cli/run.js";
import { explore } from "../../../src/index.js";
import { fakeHost } from "../../cli/fake-host.js";
import { scratchFolder } from "../../cli/scratch-folder.js";
import { programWith } from "./driving.js";

const read = (path) => readFileSync(join(import.meta.dirname, path), "utf8");
const TICKETS = read("fixtures/Tickets.java");
/** Saved by the first release that could. It must replay for as long as version 1 is read. */
const VERSION_1 = read("fixtures/tickets-version-1.json");

/** Runs the command on `Tickets.java` in a new folder. An argument that names one of the files gets its path. */
async function command(files, ...args) {
  const all = { "Tickets.java": TICKETS, ...files };
  const folder = scratchFolder(all);
  const host = fakeHost();
  const words = [...args, "Tickets.java"].map((word) => (/\.\w+$/.test(word) ? join(folder, word) : word));
  const code = await run(["explore", "--quiet", ...words], host);
  return {
    code,
    out: host.stdout.text,
    err: host.stderr.text,
    text: (name) => readFileSync(join(folder, name), "utf8"),
  };
}

test("a failure exits 6, with the threads side by side", async () => {
  const { code, out } = await command({});
  expect(code).toBe(6);
  expect(out).toContain("a ticket was sold twice. [UncaughtException]");
  expect(out).toMatch(/main +\| other\n/);
  expect(out).toMatch(/^ +next is 0 +\|$/m);
  expect(out).toMatch(/^ +\| +next is 0$/m);
  expect(out).toContain("printed:\n    sold 1\n");
});

test("an exhaustive search exits 0, a bound 6, an error in the source 1, and a bad option 2", async () => {
  const files = { "Tickets.java": TICKETS.replace("static void take", "static synchronized void take") };
  expect(await command(files)).toMatchObject({ code: 0, out: expect.stringMatching(/^No failure under any schedule/) });
  expect(await command(files, "--max-states", "2")).toMatchObject({
    code: 6,
    out: expect.stringContaining("Undecided"),
  });
  expect((await command({ "Tickets.java": "class Tickets { int x = true; }" })).code).toBe(1);
  expect(await command({ "Tickets.java": "class Tickets {}" })).toMatchObject({
    code: 2,
    err: expect.stringContaining("main"),
  });
  expect(await command({}, "--without", "luck")).toMatchObject({ code: 2, err: expect.stringContaining("symmetry") });
});

test("--json prints what its schema describes", async () => {
  const schema = (name) => JSON.parse(read(`../../../schema/${name}.schema.json`));
  const ajv = new Ajv().addSchema(schema("report"), "report.schema.json");
  const result = JSON.parse((await command({}, "--json")).out);
  expect(ajv.validate(schema("explore"), result), ajv.errorsText()).toBe(true);
  expect(result).toMatchObject({ ok: false, verdict: "failed", failures: [{ threads: ["main", "other"] }] });
});

describe("a schedule", () => {
  test("is saved, over an older one too, and replayed", async () => {
    const saved = (await command({ "s.json": VERSION_1.replace("Tickets", "Old") }, "--save-schedule", "s.json")).text(
      "s.json",
    );
    const { code, out } = await command({ "s.json": saved }, "--replay", "s.json");
    expect([code, out]).toEqual([6, expect.stringContaining("a ticket was sold twice")]);
  });

  test("of version 1 is replayed, with a byte-order mark and other line ends too", async () => {
    const { code, out } = await command(
      { "s.json": `\ufeff${VERSION_1.replaceAll("\n", "\r\n")}` },
      "--replay",
      "s.json",
    );
    expect([code, out]).toEqual([6, expect.stringContaining("a ticket was sold twice")]);
  });

  test.for([
    ["an unknown version", { "s.json": VERSION_1.replace('"version": 1', '"version": 2') }, "version 2"],
    ["other JSON", { "s.json": "{}" }, "not a schedule"],
    ["half a file", { "s.json": VERSION_1.slice(0, 100) }, "not a schedule"],
    ["a damaged move", { "s.json": VERSION_1.replace('"thread": 0', '"thread": -1') }, "moves.0.thread"],
    [
      "a thread that is not there",
      { "s.json": VERSION_1.replace('"thread": 1', '"thread": 7') },
      "thread 7 is not running",
    ],
    [
      "a mended program",
      { "Tickets.java": TICKETS.replace("static void take", "static synchronized void take") },
      "does not fit",
    ],
    ["a program that no longer fails", { "Tickets.java": TICKETS.replace("!= 1 + mine", "< 0") }, "does not fit"],
  ])("is refused: %s", async ([, files, message]) => {
    const { code, out, err } = await command({ "s.json": VERSION_1, ...files }, "--replay", "s.json");
    expect([code, out, err]).toEqual([2, "", expect.stringContaining(message)]);
  });

  test.for(["notes.json", "Tickets.java", "New.java"])("is never saved over %s", async (name) => {
    const { code, text } = await command({ "notes.json": '{"mine": true}' }, "--save-schedule", name);
    expect([code, text("notes.json"), text("Tickets.java")]).toEqual([2, '{"mine": true}', TICKETS]);
  });

  test("of a cycle is replayed, unless it is unfair", async () => {
    const members = "static volatile int v;\n//@ diverges false;\nstatic void work() { while (v == 0) {} }";
    const inputs = programWith(members, "go(() -> { while (true) v = 0; }); work();");
    const { failures } = await explore(inputs);
    const { schedule } = failures[0];
    expect((await explore(inputs, { replay: schedule })).failures).toEqual(failures);
    const moves = schedule.moves.filter(({ thread }, at) => at < schedule.cycle.from || thread === 0);
    await expect(explore(inputs, { replay: { ...schedule, moves } })).rejects.toThrow("never lets thread 1 move");
  });

  test("is short, though the search's own path is long", async () => {
    const main = "go(() -> { while (true) w = (w + 1) % 200; }); go(() -> v = 1); go(() -> check(v == 0 || w != 1));";
    const { failures } = await explore(programWith("static volatile int v, w;", main));
    expect(failures[0].trace.length).toBeLessThan(15);
  });
});
