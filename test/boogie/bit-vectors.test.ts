import { expect, test } from "vitest";
import { verifyBoogie } from "./verify-boogie.js";

// SMT-LIB's definitions on three bits, to compare with the operations that we build from others.

const VALUES = [0, 1, 2, 3, 4, 5, 6, 7];
const signed = (x) => (x >= 4 ? x - 8 : x);

const BINARY = {
  bvadd: (a, b) => a + b,
  bvsub: (a, b) => a - b,
  bvmul: (a, b) => a * b,
  bvudiv: (a, b) => (b === 0 ? 7 : Math.trunc(a / b)),
  bvurem: (a, b) => (b === 0 ? a : a % b),
  bvsdiv: (a, b) => (b === 0 ? (a >= 4 ? 1 : 7) : Math.trunc(signed(a) / signed(b))),
  bvsrem: (a, b) => (b === 0 ? a : signed(a) % signed(b)),
  bvsmod: (a, b) => (b === 0 ? a : signed(a) - signed(b) * Math.floor(signed(a) / signed(b))),
  bvand: (a, b) => a & b,
  bvor: (a, b) => a | b,
  bvxor: (a, b) => a ^ b,
  bvnand: (a, b) => ~(a & b),
  bvnor: (a, b) => ~(a | b),
  bvxnor: (a, b) => ~(a ^ b),
  bvshl: (a, b) => a << b,
  bvlshr: (a, b) => a >> b,
  bvashr: (a, b) => signed(a) >> b,
  bvult: (a, b) => a < b,
  bvule: (a, b) => a <= b,
  bvugt: (a, b) => a > b,
  bvuge: (a, b) => a >= b,
  bvslt: (a, b) => signed(a) < signed(b),
  bvsle: (a, b) => signed(a) <= signed(b),
  bvsgt: (a, b) => signed(a) > signed(b),
  bvsge: (a, b) => signed(a) >= signed(b),
};

const UNARY = [
  ["bvnot", 3, (a) => ~a],
  ["bvneg", 3, (a) => -a],
  ["(_ extract 2 1)", 2, (a) => a >> 1],
  ["zero_extend 2", 5, (a) => a],
  ["(_ sign_extend 2)", 5, signed],
  ["(_ rotate_left 1)", 3, (a) => (a << 1) | (a >> 2)],
  ["(_ rotate_right 4)", 3, (a) => (a >> 1) | (a << 2)],
  ["(_ repeat 2)", 6, (a) => a * 9],
];

const literal = (value, width = 3) => (typeof value === "boolean" ? value : `${value & ((1 << width) - 1)}bv${width}`);

function table(i, name, signature, rows) {
  const entries = rows.map(([args, result]) => `f${i}(${args.map((each) => literal(each))}) == ${result}`);
  return `function {:bvbuiltin "${name}"} f${i}${signature};\nprocedure p${i}() { assert ${entries.join(" && ")}; }`;
}

test("each built-in operation has its value everywhere on three bits", async () => {
  const pairs = VALUES.flatMap((a) => VALUES.map((b) => [a, b]));
  const tables = [
    ...Object.entries(BINARY).map(([name, compute]) => [
      name,
      `(bv3, bv3): ${typeof compute(0, 0) === "boolean" ? "bool" : "bv3"}`,
      pairs.map((args) => [args, literal(compute(...args))]),
    ]),
    ...UNARY.map(([name, width, compute]) => [
      name,
      `(bv3): bv${width}`,
      VALUES.map((a) => [[a], literal(compute(a), width)]),
    ]),
  ];
  const { problems, methods } = await verifyBoogie(tables.map((each, i) => table(i, ...each)).join("\n"));
  expect(problems).toEqual([]);
  expect(methods.map(({ verdict }, i) => `${tables[i][0]} ${verdict}`)).toEqual(
    tables.map(([name]) => `${name} verified`),
  );
});
