import { cpSync } from "node:fs";
import { join } from "node:path";

/**
 * actions/cache, for the runs of one branch. As on GitHub, an entry cannot be replaced, and a prefix
 * finds the newest entry. `calls` records each use.
 */
export function actionsCache(directory) {
  const keys = [];
  const calls = [];
  const copy = (from, to) => cpSync(from, to, { recursive: true });
  const restore = ({ path, key, "restore-keys": prefix }) => {
    const exact = keys.indexOf(key);
    const found = exact >= 0 ? exact : keys.findLastIndex((other) => other.startsWith(prefix));
    calls.push(found < 0 ? "miss" : "restore");
    if (found >= 0) copy(join(directory, String(found)), path);
  };
  const save = ({ path, key }) => {
    calls.push("save");
    if (!keys.includes(key)) copy(path, join(directory, String(keys.push(key) - 1)));
  };
  return { calls, actions: { "actions/cache/restore": restore, "actions/cache/save": save } };
}
