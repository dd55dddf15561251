import { wrapToWidth } from "../report/terminal-text.js";
import { appearanceOf, type Host, isInteractive } from "./host.js";

export interface Progress {
  update(state: { readonly done: number; readonly total: number }): void;
  /** For work that is not counted in methods. */
  show(state: string): void;
  /** Leaves the terminal as it was found. */
  stop(): void;
}

const ERASE_LINE = "\r\u001b[K";

/** Reports on standard error: every second in place on a terminal, and every five seconds in a log. */
export function startProgress({ stderr, env }: Host, activity = "Verifying"): Progress {
  const inPlace = isInteractive(stderr, env);
  const period = inPlace ? 1000 : 5000;
  const started = Date.now();
  let counts = "";
  let isDrawn = false;

  const timer = setInterval(() => {
    const line = `${activity}: ${counts}${Math.round((Date.now() - started) / 1000)} s`;
    isDrawn = inPlace;
    stderr.write(inPlace ? ERASE_LINE + wrapToWidth(line, appearanceOf(stderr, env).columns - 1)[0] : `${line}\n`);
  }, period);

  return {
    update({ done, total }) {
      counts = `${done} of ${total} methods done, `;
    },
    show(state) {
      counts = `${state}, `;
    },
    stop() {
      clearInterval(timer);
      if (isDrawn) stderr.write(ERASE_LINE);
      isDrawn = false;
    },
  };
}
