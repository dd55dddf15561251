import type { SourceFile } from "../source/source-file.js";
import { type Parsed, type ParseOptions, parse } from "../syntax/parse.js";

export type Parser = (file: SourceFile, options: ParseOptions) => Parsed;

/** Keeps the latest tree of each file from one check to the next. */
export class Trees {
  readonly #latest = new Map<string, Parsed>();

  /** The trees of `lasting` are used too, and none is added to them. */
  constructor(private readonly lasting?: Trees) {}

  readonly parse: Parser = (file, options) => {
    const key = JSON.stringify([file.path, options]);
    const known = [this, this.lasting ?? this]
      .map((trees) => trees.#latest.get(key))
      .find((each) => each?.unit.file.text === file.text);
    if (known) return known;
    const parsed = parse(file, options);
    this.#latest.set(key, parsed);
    return parsed;
  };
}
