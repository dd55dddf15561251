// Wrong contracts, each made by one edit to a right one. The runner must catch every one.

/** A method, and a text in its contract with what replaces it. The text is the last such before the declaration. */
const FAULTS = [
  ["java.lang.Math.floorDiv(int,int)", " int floorDiv(int x, int y)", "requires y != 0;", "requires true;"],
  ["java.lang.String.toCharArray()", " toCharArray(", "\\result.length == length()", "\\result.length > 0"],
  ["java.lang.System.arraycopy(Object,int,Object,int,int)", " arraycopy(", "destPos + length - 1]", "destPos]"],
  ["java.util.Arrays.sort(int[])", " sort(int[] a)", "a[i] == \\old(a[origin(p, i)])", "a[i] == \\old(a[i])"],
  ["java.util.Collection.add(Object)", " add(", "e != null || !(this instanceof ArrayDeque ||", "e != null || !("],
  ["java.util.Collection.clear()", " clear(", "assignable theElements", "assignable \\nothing"],
  ["java.util.Collection.contains(Object)", " contains(", "(o != null || isModifiable)", "true"],
  ["java.util.Collection.iterator()", " iterator(", " || theElements.size() == 0 && !Models.isStandard(this)", ""],
  ["java.util.Collection.remove(Object)", " remove(", "Models.firstIndex", "Models.lastIndex"],
  ["java.util.Collection.size()", " size(", "requires isRegular;", ""],
  ["java.util.Iterator.next()", " next(", "&& !(theSource instanceof ArrayDeque)", ""],
  ["java.util.Iterator.hasNext()", " hasNext(", "requires isValid;", "requires Models.isTracked(this);"],
  ["java.util.Iterator.remove()", " remove(", "IllegalStateException", "NoSuchElementException"],
  ["java.util.List.set(int,Object)", " set(", "\\typeof(element) <: Models.componentOf(this)", "true"],
  ["java.util.List.subList(int,int)", " subList(", "Models.storeOf(this) &&", "(Object) \\result &&"],
  ["java.util.ListIterator.add(Object)", " add(", "insert(\\old(theCursor), e)", "append(e)"],
  ["java.util.Map.computeIfPresent(Object,BiFunction)", " computeIfPresent(", ": null) == null;", ": null) != null;"],
  ["java.util.Map.put(Object,Object)", " put(K", "theMappings == \\old(theMappings);", "theMappings.size() > 0;"],
  ["java.util.Map.putIfAbsent(Object,Object)", " putIfAbsent(", "\\result == null ?", "true ?"],
  ["java.util.Scanner.nextInt()", " nextInt(", "!holdsInt(", "!holdsToken("],
  ["java.util.Scanner.nextLine()", " nextLine(", "assignable input", "assignable \\nothing"],
  ["java.util.SortedMap.firstKey()", " firstKey(", "<= k", ">= k"],
];

export const faultyMethods = FAULTS.map(([method]) => method);

export function plantFaults(className: string, text: string): string {
  const own = FAULTS.filter(([method]) => method.replace(/\.\w+\(.*/, "") === className);
  return own.reduce((edited, [method, declaration, right, wrong]) => {
    const end = edited.indexOf(declaration, edited.search(new RegExp(`^ *public .*${literally(declaration)}`, "m")));
    const start = edited.lastIndexOf(right, end);
    if (end < 0 || start < 0) throw new Error(`the fault in ${method} no longer fits its contract`);
    return edited.slice(0, start) + wrong + edited.slice(start + right.length);
  }, text);
}

function literally(text: string): string {
  return text.replace(/[()[\]]/g, "\\$&");
}
