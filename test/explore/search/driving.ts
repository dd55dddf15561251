import { expect } from "vitest";
import { explore } from "../../../src/index.js";

/** A program with these members, whose `main` has this body. `go` starts a thread, which may be interrupted. */
export function programWith(members: string, main: string) {
  const text = `import java.util.*; import java.util.concurrent.*;
import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;
public class Main {
  interface Body { void run() throws Exception; }
  static Thread made(Body body) {
    return new Thread(() -> { try { body.run(); } catch (RuntimeException e) { throw e; } catch (Exception e) { throw new Error(e); } });
  }
  static Thread go(Body body) { Thread thread = made(body); thread.start(); return thread; }
  static void check(boolean holds) { if (!holds) throw new IllegalStateException(); }
  ${members}
  public static void main(String[] args) throws Exception {
    ${main}
  }
}`;
  return [{ path: "Main.java", text }];
}

/** The kinds of the failures, then the messages of what is undecided. */
export async function outcomeOf(inputs, options = {}) {
  const { problems, failures, undecided, ok } = await explore(inputs, options);
  expect(problems.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
  expect(ok).toBe(failures.length + undecided.length === 0);
  return [...failures.map(({ kind }) => kind), ...undecided.map(({ message }) => message)];
}
