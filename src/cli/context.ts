import type { Context } from "../jobs/context.ts";
import { Sources } from "../upstream/sources.ts";
import { openWorkspace } from "./repositories.ts";
import type { CommonOptions, Shell } from "./shell.ts";

export function openSource({ env }: Shell, { indexUrl }: CommonOptions): Sources {
  return new Sources({ indexUrl: indexUrl || env.PIP_INDEX_URL || undefined, env });
}

export async function withContext<T>(
  shell: Shell,
  options: CommonOptions,
  job: (context: Context) => Promise<T>,
): Promise<T> {
  const workspace = await openWorkspace(shell, options);
  const source = openSource(shell, options);
  try {
    return await job({ workspace, source, progress: shell.terminal.progress });
  } finally {
    await source.close();
  }
}
