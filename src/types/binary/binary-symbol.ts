import { Access } from "../../classpath/library.js";
import type { Span } from "../../source/source-file.js";
import type { ArithmeticMode, Modifier, Visibility } from "../model/symbols.js";
import { once } from "../once.js";
import type { DeclarationOverlay } from "./overlays.js";

/** The properties that every symbol takes from its access flags and its overlay. */
export abstract class BinarySymbol<Overlay extends DeclarationOverlay> {
  readonly visibility: Visibility;
  protected readonly overlay = once(() => this.findOverlay());
  private readonly allModifiers = once(() => new Set([...this.javaModifiers(), ...(this.overlay()?.modifiers ?? [])]));

  constructor(private readonly access: number) {
    this.visibility = this.flagsAmong("public", "protected", "private")[0] ?? "package";
  }

  protected abstract findOverlay(): Overlay | undefined;
  protected abstract javaModifiers(): Modifier[];

  protected has(flag: keyof typeof Access): boolean {
    return (this.access & Access[flag]) !== 0;
  }

  protected flagsAmong<Flag extends keyof typeof Access>(...flags: Flag[]): Flag[] {
    return flags.filter((flag) => this.has(flag));
  }

  get modifiers(): ReadonlySet<Modifier> {
    return this.allModifiers();
  }

  get specVisibility(): Visibility {
    return this.visibility === "public" ? "public" : (this.overlay()?.specVisibility ?? this.visibility);
  }

  get span(): Span | undefined {
    return this.overlay()?.span;
  }

  get codeMath(): ArithmeticMode | undefined {
    return this.overlay()?.codeMath;
  }

  get specMath(): ArithmeticMode | undefined {
    return this.overlay()?.specMath;
  }
}
