import { type Mark, STATUSES, type Status } from "./marks.js";

export type ServerState = "untrusted" | "starting" | "running" | "stopped";

/** What the status bar shows. `$(name)` is an icon. */
export interface Summary {
  readonly text: string;
  readonly tooltip: string;
  readonly command: string;
}

const ICONS: Readonly<Record<Status, string>> = {
  failed: "error",
  undecided: "question",
  running: "sync~spin",
  stale: "circle-outline",
  verified: "check",
  skipped: "dash",
};

const WITHOUT_SERVER: Readonly<Record<Exclude<ServerState, "running">, Summary>> = {
  untrusted: {
    text: "$(shield) Almagest: off",
    tooltip: "Nothing is verified until the workspace is trusted",
    command: "workbench.trust.manage",
  },
  starting: { text: "$(sync~spin) Almagest: starting", tooltip: "Show the log", command: "almagest.showLog" },
  stopped: { text: "$(warning) Almagest: stopped", tooltip: "Restart the server", command: "almagest.restart" },
};

export function summarize(state: ServerState, marks: readonly Mark[] = []): Summary {
  if (state !== "running") return WITHOUT_SERVER[state];
  const counts = STATUSES.map((status) => ({ status, count: marks.filter((mark) => mark.status === status).length }));
  const present = counts.filter(({ count }) => count > 0);
  const parts = present.map(({ status, count }) => `${count} ${status}`);
  const text = present[0] ? `$(${ICONS[present[0].status]}) Almagest: ${parts.join(", ")}` : "Almagest";
  return { text, tooltip: "Verify this file", command: "almagest.verify" };
}
