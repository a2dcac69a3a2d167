import type { LogEntry, StudioState } from './state.ts';

const LOG_LENGTH = 100;

/** The state with no scene open. Preferences and recoveries outlast a scene. */
export const NO_SCENE: Omit<StudioState, 'preferences' | 'recoveries'> = {
  source: null,
  opening: false,
  document: null,
  dirty: false,
  changedOnDisk: false,
  scene: null,
  problems: [],
  checking: false,
  filling: null,
  cache: null,
  outdatedScene: null,
  run: null,
  live: null,
  exporting: null,
  repairing: null,
  fit: null,
  wedge: null,
  log: [],
  failure: null,
};

type Listener = (changes: Partial<StudioState>) => void;

/** The studio's state, and the windows that follow it. */
export class Store {
  state: StudioState = { ...NO_SCENE, preferences: { layout: {}, frameBudget: 512, recent: [] }, recoveries: [] };
  private readonly listeners: Listener[] = [];
  private lastEntryId = 0;

  subscribe(listener: Listener): void {
    this.listeners.push(listener);
  }

  change(changes: Partial<StudioState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener(changes);
  }

  note(text: string): void {
    this.change({ log: this.logWith('info', text) });
  }

  fail(text: string): void {
    this.change({ log: this.logWith('error', text), failure: text });
  }

  private logWith(tone: LogEntry['tone'], text: string): LogEntry[] {
    return [...this.state.log, { id: ++this.lastEntryId, tone, text }].slice(-LOG_LENGTH);
  }
}
