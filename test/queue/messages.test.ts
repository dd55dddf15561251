import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { fingerprint } from "../../src/ivl/fingerprint.js";
import type { Program, Term } from "../../src/ivl/language.js";
import { add, equal, INT, int, variable } from "../../src/ivl/terms.js";
import { localBackend } from "../../src/prove/local-backend.js";
import { embeddedSolver } from "../../src/prove/z3-worker.js";
import { addressOf } from "../../src/queue/address.js";
import { readReply, readRequest, writeReply, writeRequest } from "../../src/queue/messages.js";
import { analyse } from "../../src/workspace/analysis.js";
import { verifyProgram } from "../../src/workspace/verification.js";

const backend = localBackend(embeddedSolver, 1);
afterAll(() => backend.close());

const sent = (program: Program, limits = {}) => JSON.parse(JSON.stringify(writeRequest({ program, limits }, "e")));
const received = (request: unknown) => readRequest(request, "e").job;

const X = variable("x", INT);

function asserting(condition: Term, constants = [X]): Program {
  const blocks = [{ label: "entry", commands: [{ kind: "assert", id: 0, condition }], successors: [] }];
  return { constants, functions: [], axioms: [], procedure: { name: "p", variables: [], blocks } };
}

test("lowered programs arrive as they were sent, shared terms and all", async () => {
  const programs: Program[] = [];
  const prove = async (program: Program) => {
    programs.push(program);
    return { failures: [], undecided: [], effort: 0 };
  };
  const folder = join(import.meta.dirname, "../programs/java");
  for (const name of readdirSync(folder).filter((_, i) => i % 4 === 0)) {
    const { contracts } = analyse([join(folder, name)], {});
    if (contracts) await verifyProgram(contracts, { prove }, 1, {});
  }
  expect(programs.length).toBeGreaterThan(50);
  for (const program of programs) expect(fingerprint(received(sent(program)).program)).toBe(fingerprint(program));
});

test("a term that doubles a hundred times takes a hundred rows", () => {
  let term: Term = X;
  for (let i = 0; i < 100; i++) term = add(term, term);
  expect(sent(asserting(equal(term, int(0)))).program.terms).toHaveLength(103);
});

test.each([Number.NaN, -0, Number.NEGATIVE_INFINITY, 5e-324, 1e21, 0.1])("the float %d survives both ways", (value) => {
  const sort = { kind: "float", width: 64 } as const;
  const f = variable("f", sort);
  const program = asserting(equal(f, { kind: "literal", sort, value }), [f]);
  expect(received(sent(program)).program).toEqual(program);
  const outcome = {
    failures: [{ id: 0, confirmed: true, trace: [{ id: 1, values: [value, 7n] }] }],
    undecided: [],
    effort: 1,
  };
  const result = { outcome, isRepeatable: true, cost: { queries: 1, effort: 1, milliseconds: 1, reusedChecks: 0 } };
  expect(readReply(writeReply(result, [])).result).toEqual(result);
});

const TEXT = '0) (echo "text")';

test.each([
  ["a seed that is text", (job) => Object.assign(job.limits, { seed: TEXT })],
  ["a budget that is text", (job) => Object.assign(job.limits, { workSeconds: TEXT })],
  ["a negative time limit", (job) => Object.assign(job.limits, { timeoutSeconds: -1 })],
  ["a solver option", (job) => Object.assign(job.limits, { options: { model: true } })],
  ["an executable", (job) => Object.assign(job, { solverPath: "z3" })],
  ["a width that is text", (job) => job.program.sorts.push({ kind: "bits", width: TEXT })],
  ["a huge width", (job) => job.program.sorts.push({ kind: "bits", width: 2 ** 30 })],
  ["an unknown sort", (job) => job.program.sorts.push({ kind: TEXT })],
  ["an integer that is text", (job) => job.program.terms.push({ kind: "integer", sort: 0, value: TEXT })],
  [
    "an unknown operator",
    (job) => job.program.terms.push({ kind: "operation", sort: 0, operator: "toString", args: [] }),
  ],
  [
    "a quantifier's weight",
    (job) => job.program.terms.push({ kind: "forall", sort: 0, variables: [], triggers: [], body: 0, weight: TEXT }),
  ],
  ["a cycle", (job) => job.program.terms.push({ kind: "apply", sort: 0, name: "f", args: [job.program.terms.length] })],
  ["a constant that is no variable", (job) => job.program.constants.push(job.program.terms.length - 1)],
  [
    "a sort that doubles many times",
    ({ program: { sorts } }) => {
      for (let i = 0; i < 40; i++) sorts.push({ kind: "map", key: sorts.length - 1, value: sorts.length - 1 });
    },
  ],
  ["another engine", (job) => Object.assign(job, { engine: "other" })],
])("a job with %s is refused", (_, spoil) => {
  const job = sent(asserting(equal(X, int(1))));
  expect(() => received(job)).not.toThrow();
  spoil(job);
  expect(() => received(job)).toThrow(/malformed job|before it is defined|not a variable|parts|another version/);
});

test("no name in a job reaches the solver", async () => {
  const sort = { kind: "named", name: TEXT } as const;
  const constants = [variable(`a${TEXT}`, sort), variable(`b${TEXT}`, sort)];
  const queries: string[] = [];
  const { program } = received(sent(asserting(equal(...constants), constants)));
  const { outcome } = await backend.perform({ program, limits: { onQuery: (query) => queries.push(query) } });
  expect(outcome.failures).toHaveLength(1);
  expect(queries.join()).toContain("declare-sort");
  expect(queries.join()).not.toContain("text");
});

test("an ill-sorted job does not reach the solver", async () => {
  await expect(backend.perform(received(sent(asserting(X))))).rejects.toThrow("malformed intermediate program");
});

test.each([
  ["redis://host", { host: "host", port: 6379, database: 0, usesTls: false, label: "redis://host:6379" }],
  ["rediss://me:a%2Fb@[::1]:7/2", { host: "::1", username: "me", password: "a/b", label: "rediss://[::1]:7/2" }],
  ["redis://secret@host", { username: undefined, password: "secret" }],
])("reads %s", (url, address) => expect(addressOf(url)).toMatchObject(address));

test.each([
  "host:6379",
  "http://host",
  "redis://",
  "redis://me:12/34@host",
  "redis://me:12#34@host",
  "redis://:%@host",
])("refuses %s", (url) => expect(addressOf(url)).toBeUndefined());
