import picomatch from "picomatch";
import type { Advisory } from "../model/advisory.ts";
import type { UpstreamSnapshot } from "../operations/upstream/snapshot.ts";
import { versioningNamed } from "../registry/versionings.ts";
import { BUMPS, type Settings } from "../repo/settings.ts";
import { Version } from "../spack/version.ts";
import { includes, parseVersionList } from "../spack/version-list.ts";

const DAY_MS = 86_400_000;

/** Versions of a recipe that someone has asked not to be offered. */
export interface Ignored {
  recipe: string;
  /** A Spack range, without its `@`. */
  versions: string;
}

export interface Rules {
  settings: Settings;
  ignored: readonly Ignored[];
  /** A person has asked for it now, so it does not cool down. */
  urgent: boolean;
  now: number;
}

export interface Choice {
  recipe: string;
  current?: string;
  /** The releases that may be offered, oldest first. */
  eligible: string[];
  /** What the last of them fixes. */
  advisories: Advisory[];
  /** Why the newest release is not among them. */
  held?: { version: string; reason: "waiting" | "cooldown" | "ignored"; message: string };
}

/** By the first number that differs. */
export function bumpKind(from: string, to: string): (typeof BUMPS)[number] {
  const [old, now] = [from, to].map((text) => (text.match(/\d+/g) ?? []).map(Number));
  return BUMPS.find((_, i) => (old?.[i] ?? 0) !== (now?.[i] ?? 0)) ?? "patch";
}

export function compareReleases(
  { versioning }: Pick<UpstreamSnapshot, "versioning">,
  a: string,
  b: string,
): number {
  return versioningNamed(versioning).compare(a, b);
}

export function coolsUntil(settings: Settings, published: number): number {
  return published + settings["cooldown-days"] * DAY_MS;
}

export function coolingMessage(version: string, until: number): string {
  return `${version} cools down until ${new Date(until).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

/** The range by which a version is ignored, if it is. */
export function ignoring(
  { settings, ignored }: Pick<Rules, "settings" | "ignored">,
  recipe: string,
  version: string,
): string | undefined {
  const ranges = [
    ...Object.entries(settings.ignore).flatMap(([glob, range]) =>
      picomatch.isMatch(recipe, glob) ? range.replace(/^@/, "") : [],
    ),
    ...ignored.flatMap((ignored) => (ignored.recipe === recipe ? ignored.versions : [])),
  ];
  return ranges.find((range) => includes(parseVersionList(range), new Version(version)));
}

export function fixedBy(snapshot: UpstreamSnapshot, version: string): Advisory[] {
  const compare = (a: string, b: string) => compareReleases(snapshot, a, b);
  return snapshot.advisories.filter(({ fixedIn }) =>
    fixedIn.some(
      (item) => compare(item, snapshot.current ?? "0") > 0 && compare(item, version) <= 0,
    ),
  );
}

export function choose(
  snapshot: UpstreamSnapshot,
  { settings, ignored, urgent, now }: Rules,
): Choice {
  const { recipe, current } = snapshot;
  const hindrance = ({
    version,
    lacks,
    published,
  }: UpstreamSnapshot["newer"][number]): Choice["held"] => {
    const range = ignoring({ settings, ignored }, recipe, version);
    const kind = current && bumpKind(current, version);
    const until = published === undefined ? 0 : coolsUntil(settings, published);
    if (range) return { version, reason: "ignored", message: `${version} is ignored by @${range}` };
    if (kind && !settings.bumps.includes(kind))
      return { version, reason: "ignored", message: `${version} is a ${kind} bump` };
    if (lacks) return { version, reason: "waiting", message: `${version} ${lacks}` };
    const cooling = settings["cooldown-days"] > 0 && until > now;
    if (cooling && !urgent && fixedBy(snapshot, version).length === 0)
      return { version, reason: "cooldown", message: coolingMessage(version, until) };
    return undefined;
  };
  const offered = snapshot.newer.filter(
    ({ yanked, version }) => !yanked && Version.isValid(version),
  );
  const eligible = offered.filter((item) => !hindrance(item)).map(({ version }) => version);
  const [last, best] = [offered.at(-1), eligible.at(-1)];
  const advisories = best ? fixedBy(snapshot, best) : [];
  return { recipe, current, eligible, advisories, held: last && hindrance(last) };
}
