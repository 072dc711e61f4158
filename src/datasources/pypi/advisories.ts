import * as z from "zod";
import type { Http } from "../../net/http.ts";
import { Failure } from "../../support/errors.ts";
import { parsePep440 } from "../../versioning/pep440.ts";

const Id = z.string().regex(/^[\w.:-]{1,60}$/);

/** A known vulnerability of a release. */
export const Advisory = z.object({
  id: Id,
  aliases: z.array(Id),
  link: z.url({ protocol: /^https?$/ }).optional(),
  fixedIn: z.array(z.string()),
});
export type Advisory = z.infer<typeof Advisory>;

const Listed = z.object({
  id: Id,
  aliases: z.array(Id).catch([]),
  link: Advisory.shape.link.catch(undefined),
  fixed_in: z.array(z.string()).catch([]),
  withdrawn: z.unknown().optional(),
});
const Reply = z.object({ vulnerabilities: z.array(z.unknown()) });

/** By the JSON API beside an index. One that has none knows of no vulnerability. */
export async function advisoriesOf(
  http: Http,
  index: URL,
  { project, version }: { project: string; version: string },
): Promise<Advisory[]> {
  const url = new URL(`../pypi/${project}/${encodeURIComponent(version)}/json`, index);
  const page = await http.page(url, "application/json").catch((error) => {
    // A bump must not hang on this. An advisory that comes later is added then.
    if (!(error instanceof Failure)) throw error;
  });
  let records: unknown[];
  try {
    records = Reply.parse(JSON.parse(page?.bytes.toString() ?? "")).vulnerabilities;
  } catch {
    return [];
  }
  return records.flatMap((record) => {
    const { data } = Listed.safeParse(record);
    if (!data || data.withdrawn) return [];
    const { id, aliases, link } = data;
    return { id, aliases, link, fixedIn: data.fixed_in.filter((item) => parsePep440(item)) };
  });
}
