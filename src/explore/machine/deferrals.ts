import { type Frame, placeOf } from "./threads.js";
import type { Turn } from "./turn.js";
import type { Omission } from "./violation.js";

const MESSAGE = "The search cannot check this, since another thread holds its lock whenever it is due.";

/**
 * A check that needs a lock which another thread holds is left to the schedules in which the lock is free. This finds
 * the checks that have no such schedule. A check is known by the chain of calls that leads to it.
 */
export class Deferrals {
  private readonly root: Site = { callers: new Map() };
  private readonly deferred: Site[] = [];

  note(turn: Turn, isFree: boolean): void {
    let site = this.root;
    for (let frame: Frame | undefined = turn.frame; frame; frame = frame.caller) {
      const next = site.callers.get(frame.operation.id) ?? { callers: new Map() };
      site.callers.set(frame.operation.id, next);
      site = next;
    }
    if (isFree) site.wasFree = true;
    else if (!site.omission) {
      let checked = turn.frame;
      while (checked.caller && checked.depth > (turn.sections[0]?.depth ?? checked.depth)) checked = checked.caller;
      site.omission = { message: MESSAGE, span: placeOf(checked) };
      this.deferred.push(site);
    }
  }

  /** Means something only once every state has been visited. */
  neverMade(): Omission[] {
    const omissions = this.deferred.flatMap(({ wasFree, omission }) => (wasFree ? [] : (omission ?? [])));
    return [...new Map(omissions.map((each) => [`${each.span?.file.path}:${each.span?.start}`, each])).values()];
  }
}

interface Site {
  readonly callers: Map<number, Site>;
  wasFree?: boolean;
  omission?: Omission;
}
