/** One file of a diff. GitHub gives no `patch` for a binary or very large file. */
export interface ChangedFile {
  filename: string;
  patch?: string;
}

/** Whether two diffs add and remove the same lines in the same files, wherever those lines stand. */
export function changeSameLines(a: readonly ChangedFile[], b: readonly ChangedFile[]): boolean {
  const summarize = (files: readonly ChangedFile[]) =>
    files.map(({ filename, patch = "" }) => JSON.stringify([filename, netLines(patch)])).sort();
  return [...a, ...b].every(({ patch }) => patch) && String(summarize(a)) === String(summarize(b));
}

/** Programs differ in how they align a diff, so a line that is both removed and added is left out. */
function netLines(patch: string): [string, number][] {
  const counts = new Map<string, number>();
  for (const line of patch.slice(patch.search(/^@@/m)).split("\n")) {
    const change = line.startsWith("+") ? 1 : line.startsWith("-") ? -1 : 0;
    counts.set(line.slice(1), (counts.get(line.slice(1)) ?? 0) + change);
  }
  return [...counts].filter(([, count]) => count !== 0).sort();
}
