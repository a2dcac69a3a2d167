/** The app sends a window the state of every run as each frame arrives. A larger wedge is for the command line. */
export const MOST_RUNS_SHOWN = 1_000;

/** As `--set` takes them. */
export const settingsOf = (values: Record<string, unknown>): string[] =>
  Object.entries(values).map(([path, value]) => `${path}=${JSON.stringify(value)}`);
