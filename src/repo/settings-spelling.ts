import * as z from "zod";

const Mapping = z.record(z.string(), z.unknown());
const Texts = z.array(z.string());

/** Rewrites other ways of writing a setting into the one that the schema describes. */
export function normalizeSettings(given: unknown): unknown {
  const settings = Mapping.safeParse(given ?? {}).data;
  if (!settings) return given;
  const entries = Object.entries(settings)
    // A key whose items are all commented out has no value.
    .filter(([key, value]) => value !== null || !LISTS.includes(key))
    .map(([key, value]) => [key, Object.hasOwn(SPELLINGS, key) ? SPELLINGS[key]?.(value) : value]);
  return Object.fromEntries(entries);
}

const LISTS = ["recipes", "maintained-by", "ignore", "groups", "names", "upstreams", "keep"];

const lowerCase = (value: unknown) => (typeof value === "string" ? value.toLowerCase() : value);
const asList = (value: unknown) => (typeof value === "string" ? [value] : value);

const SPELLINGS: Record<string, (value: unknown) => unknown> = {
  version: (value) => (value === "1" ? 1 : value),
  draft: lowerCase,
  bumps: (value) => Texts.safeParse(asList(value)).data?.map(lowerCase) ?? value,
  recipes: asList,
  "maintained-by": asList,
  "extra-repos": asList,
  ignore: (value) => rangesByGlob(Texts.safeParse(value).data) ?? value,
};

/** `[py-foo, py-bar@2:]` ignores every version of the first recipe, and a range of the second. */
function rangesByGlob(specs: readonly string[] | undefined): Record<string, string> | undefined {
  const ranges = new Map<string, string[]>();
  for (const spec of specs ?? []) {
    const [, glob = "", range = ":"] = /^([^@]*)(?:@(.*))?$/s.exec(spec) ?? [];
    ranges.set(glob.trim(), [...(ranges.get(glob.trim()) ?? []), range]);
  }
  return specs && Object.fromEntries([...ranges].map(([glob, list]) => [glob, list.join(",")]));
}
