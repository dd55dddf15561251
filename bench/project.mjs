// A generated project. Each class has its own limit, so that no two are proved by the same queries.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const CLASSES_IN_A_PACKAGE = 20;

function classText(index) {
  const place = index % CLASSES_IN_A_PACKAGE;
  const limit = 100 + index;
  const previous = `Store${place === 0 ? index : index - 1}`;
  return `package part${Math.floor(index / CLASSES_IN_A_PACKAGE)};

public class Store${index} {
  private /*@ spec_public @*/ int count;
  //@ public invariant 0 <= count <= ${limit};

  //@ requires 0 <= amount <= ${limit} - count;
  //@ assignable count;
  //@ ensures count == \\old(count) + amount;
  public void add(int amount) {
    count += amount;
  }

  //@ requires other != (Object) this && other.count < 50;
  //@ assignable other.count;
  //@ ensures other.count > \\old(other.count);
  public void pass(${previous} other) {
    other.add(1);
  }

  //@ assignable \\nothing;
  //@ ensures \\result <==> (\\exists int k; 0 <= k < sizes.length; sizes[k] > ${limit});
  public static boolean overflows(int[] sizes) {
    //@ maintaining 0 <= i <= sizes.length;
    //@ maintaining (\\forall int k; 0 <= k < i; sizes[k] <= ${limit});
    //@ decreases sizes.length - i;
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > ${limit}) return true;
    }
    return false;
  }
}
`;
}

export function writeProject(folder, classes) {
  for (let index = 0; index < classes; index++) {
    const part = join(folder, `part${Math.floor(index / CLASSES_IN_A_PACKAGE)}`);
    mkdirSync(part, { recursive: true });
    writeFileSync(join(part, `Store${index}.java`), classText(index));
  }
  return folder;
}
