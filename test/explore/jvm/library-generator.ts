import { Random } from "../../soundness/generator/random.js";

// Random calls on collections and strings. In a call, `#` is a small index and `$` an element or a key.

const COLLECTION = `add($); add($); add($); add($); remove((Object) $); contains($); size(); isEmpty(); toArray().length;
  addAll(List.of($, $, $)); removeAll(List.of($, $)); retainAll(new ArrayList<>(Arrays.asList($, $, $, $, $, $)));
  containsAll(List.of($)); removeIf(x -> x != null && x % 3 == #); iterator().next(); toArray(new Integer[#]).length;
  !for (Integer x : it) if (x != null && x == $) it.remove(x); !Iterator<Integer> i = it.iterator(), i.next(), i.remove(), i.remove()`;
const LIST = `${COLLECTION}; get(#); set(#, $); remove(#); indexOf($); lastIndexOf($); hashCode(); equals(List.of($));
  addAll(#, List.of($, $)); !it.add(#, $); !it.sort(null); !Collections.reverse(it); !it.replaceAll(x -> x + 1);
  !ListIterator<Integer> i = it.listIterator(#), i.add($), note(i.previous()), i.set($), note(i.next() + i.nextIndex())`;
const DEQUE = `offer($); offerFirst($); offerLast($); poll(); pollLast(); peek(); peekLast(); pop(); remove(); element();
  getLast(); removeLast(); removeLastOccurrence($); descendingIterator().next(); !it.push($); !it.addFirst($); add($); add($)`;
const QUEUE = `${COLLECTION}; offer($); poll(); peek(); remove(); element()`;
const SET = `${COLLECTION}; hashCode(); equals(Set.of($)); addAll(List.of($, $, $, $, $, $, $))`;
const MAP = `put($, #); put($, #); put($, #); put($, #); put($, null); get($); remove($); remove($, #); containsKey($);
  containsValue(#); getOrDefault($, -1); putIfAbsent($, #); replace($, #); replace($, #, #); merge($, #, Integer::sum);
  merge($, 1, (a, b) -> null); computeIfAbsent($, k -> k + 1); computeIfAbsent($, k -> k + 2); computeIfPresent($, (k, v) -> v + 1);
  compute($, (k, v) -> v == null ? (Integer) # : null); keySet(); values(); entrySet(); hashCode(); keySet().remove($);
  values().remove(#); entrySet().removeIf(e -> e.getKey() % 5 == #); equals(new TreeMap<>(it)); !it.replaceAll((k, v) -> k);
  !it.putAll(new TreeMap<>(Map.of(20, 1, 40, 2, 77, 3, 90, 4))); !for (int k : it.keySet()) it.remove(k + #)`;
const TEXT = `length(); charAt(#); substring(#); substring(#, #); indexOf("" + $); lastIndexOf("" + #)`;

const SUBJECTS = [
  ["List<Integer>", "new ArrayList<>()", LIST],
  ["LinkedList<Integer>", "new LinkedList<>()", `${LIST}; ${DEQUE}`],
  ["Stack<Integer>", "new Stack<>()", `${LIST}; push($); pop(); peek(); search($); empty()`],
  ["List<Integer>", "Collections.synchronizedList(new ArrayList<>())", LIST],
  ["List<Integer>", "Arrays.asList($, $, $)", LIST],
  ["List<Integer>", "new ArrayList<>(List.of($, $, $, $)).subList(1, 3)", LIST],
  ["List<Integer>", "List.of($, $, $)", LIST],
  ["List<Integer>", "Collections.unmodifiableList(new ArrayList<>(List.of($, $)))", LIST],
  ["Deque<Integer>", "new ArrayDeque<>()", `${DEQUE}; contains($); removeIf(x -> x > $)`],
  ["List<Integer>", "new CopyOnWriteArrayList<>()", LIST],
  ["Queue<Integer>", "new ConcurrentLinkedQueue<>()", QUEUE],
  [
    "BlockingQueue<Integer>",
    "new ArrayBlockingQueue<>(5)",
    `${QUEUE}; remainingCapacity(); drainTo(new ArrayList<>(), #)`,
  ],
  [
    "BlockingQueue<Integer>",
    "new LinkedBlockingQueue<>(5)",
    `${QUEUE}; remainingCapacity(); drainTo(new ArrayList<>())`,
  ],
  ["Set<Integer>", "new HashSet<>()", SET],
  ["Set<Integer>", "new HashSet<>(#)", SET],
  ["Set<Integer>", "new LinkedHashSet<>()", SET],
  [
    "TreeSet<Integer>",
    "new TreeSet<>()",
    `${SET}; first(); last(); floor($); ceiling($); lower($); higher($); pollFirst()`,
  ],
  ["Map<Integer, Integer>", "new HashMap<>()", MAP],
  ["Map<Integer, Integer>", "new HashMap<>(#)", MAP],
  ["Map<Integer, Integer>", "new LinkedHashMap<>(16, 0.75f, # > 2)", MAP],
  [
    "TreeMap<Integer, Integer>",
    "new TreeMap<>(Comparator.<Integer>reverseOrder())",
    `${MAP}; firstKey(); floorEntry($); pollLastEntry()`,
  ],
  [
    "StringBuilder",
    "new StringBuilder()",
    `${TEXT}; append($); append('c'); append(# > 2); insert(#, $); delete(#, #); deleteCharAt(#); reverse(); replace(#, #, "xy");
    !it.setCharAt(#, 'z'); !it.setLength(Math.min(#, it.length()))`,
  ],
  [
    "String",
    '" a," + $ + ",,B" + $ + ", "',
    `${TEXT}; trim(); hashCode(); compareTo(" a," + $); toUpperCase(); replace(",", "" + #); replace("", "-"); indexOf(',', #);
    startsWith("a", #); repeat(#); split(",").length; split(",", #).length; contains("" + #); !it = it.substring(1); !note(Integer.parseInt(it.split(",")[#]));
    !note(String.format("%s|%4d|%-4d|%04d|%x", it, $, $, $, $))`,
  ],
];

export function libraryProgram(name: string, seed: number): string {
  const random = new Random(seed);
  const filled = (text: string) =>
    text
      .replaceAll("#", () => `(${random.between(-1, 4)})`)
      .replaceAll("$", () => `(${random.pick([1, 1, 1, 16, 8191]) * random.between(-2, 12)})`);
  const methods = random.some(SUBJECTS, 3).map(([type, creation, calls], index) => {
    const choices = calls.split(/;\s+/);
    const steps = Array.from({ length: 30 }, () => {
      const call = filled(random.pick(choices));
      const code = call.startsWith("!") ? call.slice(1).replace(/\), (?=i\.|note\()/g, "); ") : `note(it.${call})`;
      return `try { ${code}; } catch (RuntimeException e) { note(e.getClass().getName()); } note(it);`;
    });
    return `static void trial${index}() {\n${type} it = ${filled(creation).replace("<>((-1))", "<>(0)")};\n${steps.join("\n")}\n}`;
  });
  return `import java.util.*;
  import java.util.concurrent.*;
  public class ${name} {
    static void note(Object value) { System.out.println("> " + value); }
    ${methods.join("\n")}
    public static void main(String[] args) { trial0(); trial1(); trial2(); }
  }`;
}
