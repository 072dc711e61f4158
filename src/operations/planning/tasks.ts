import PQueue from "p-queue";
import type { Release } from "../../model/datasource.ts";
import type { Plan, Wanted } from "../../model/plan.ts";
import type { Catalog, ReleaseFacts } from "../../model/release.ts";
import { planNewRecipe } from "../../plan/create/create.ts";
import {
  baseFor,
  planRecipeUpdate,
  spackVersion,
  type UpdateStep,
} from "../../plan/update/update.ts";
import { checkEditable } from "../../plan/update/version-line.ts";
import type { PackageApi } from "../../spack/names.ts";
import { compareVersions, Version } from "../../spack/version.ts";
import { includes, parseVersionList } from "../../spack/version-list.ts";
import { unique } from "../../support/collections.ts";
import { Failure, isPermanent } from "../../support/errors.ts";
import { withoutEpoch } from "../../versioning/pep440.ts";
import { isRelease, releaseOf, type VersionStatus } from "../upstream/version-status.ts";

/** The work on one recipe. Its facts are read once; it is planned anew as its dependencies join. */
export interface RecipeTask {
  readonly name: string;
  readonly project: string;
  plan(catalog: Catalog): Plan;
  /** Takes on what another recipe wants of this one. Throws a Failure if no release offers it. */
  satisfy(wanted: Wanted): Promise<void>;
}

export const downloads = new PQueue({ concurrency: 6 });
const read = new WeakMap<Release, Promise<ReleaseFacts>>();

/** A release is downloaded once, however many ask for it. */
export function readRelease(release: Release): Promise<ReleaseFacts> {
  const facts = read.get(release) ?? downloads.add(() => release.read());
  read.set(release, facts);
  return facts;
}

/** For `catch`: an old release that is gone or broken only makes its requirements unknown. */
export function ignorePermanent(error: unknown): undefined {
  if (isPermanent(error)) return undefined;
  throw error;
}

/** The releases that can be added and that meet a want, oldest first. Pre-releases only if nothing else does. */
function meeting(
  project: string,
  releases: readonly Release[],
  wanted: Pick<Wanted, "versions">,
): Release[] {
  const lists = wanted.versions.map(parseVersionList);
  const usable = releases.filter(({ version, yanked, lacks, tag, prerelease }) => {
    const text = withoutEpoch(version);
    return (
      !yanked &&
      !lacks &&
      !(tag && prerelease) &&
      Version.isValid(text) &&
      lists.every((list) => includes(list, new Version(text)))
    );
  });
  const finals = usable.filter(({ prerelease }) => !prerelease);
  if (usable.length > 0) return finals.length > 0 ? finals : usable;
  const ranges = wanted.versions.filter((range) => range !== ":").map((range) => `@${range}`);
  const what = ranges.length > 0 ? `release for ${ranges.join(" ")}` : "release";
  const form = releases.some(({ tag }) => tag) ? "" : " with an sdist or a pure wheel";
  throw new Failure("unknown-version", `${project} has no ${what}${form}`);
}

export class UpdateTask implements RecipeTask {
  readonly name: string;
  readonly project: string;
  private readonly status: VersionStatus;
  private releases: Release[] = [];
  private steps: UpdateStep[] = [];

  constructor(status: VersionStatus) {
    if (status.upstream.kind === "pypi") checkEditable(status.recipe);
    this.name = status.recipe.name;
    this.project = status.upstream.project;
    this.status = status;
  }

  /** Reads the releases, and those that they follow on from. */
  async add(more: readonly Release[]): Promise<this> {
    const { recipe, releases: all } = this.status;
    const releases = unique([...this.releases, ...more]).sort(
      (a, b) => all.indexOf(a) - all.indexOf(b),
    );
    const listed = [...recipe.releases];
    const steps = releases.map(async (release): Promise<UpdateStep> => {
      const version = spackVersion(recipe.name, release.version, release.tag !== undefined);
      const sorted = listed.toSorted(compareVersions);
      const base = release.tag
        ? (sorted.findLast((other) => other.compare(version) < 0) ?? sorted[0])
        : baseFor(listed, version);
      listed.push(version);
      const old = base && releaseOf(base.text, all);
      const [now, then] = await Promise.all([
        readRelease(release),
        old && readRelease(old).catch(ignorePermanent),
      ]);
      return { release: now, base: base && { version: base, release: then } };
    });
    this.steps = await Promise.all(steps);
    this.releases = releases;
    return this;
  }

  async satisfy(wanted: Wanted): Promise<void> {
    if (wanted.versions.length === 0) return;
    const { recipe, releases } = this.status;
    const unlisted = releases.filter(
      (release) => !recipe.releases.some(({ text }) => isRelease(text, release)),
    );
    const candidates = meeting(this.project, unlisted, wanted);
    if (candidates.some((release) => this.releases.includes(release))) return;
    for (const candidate of candidates.toReversed()) {
      const { prerelease, lacks } = (await candidate.confirm?.()) ?? {};
      if (prerelease || lacks) continue;
      checkEditable(recipe);
      await this.add([candidate]);
      return;
    }
    throw new Failure("unknown-version", `${this.project} has no finished release that would do`);
  }

  plan(catalog: Catalog): Plan {
    const { recipe, releases, newest, waiting } = this.status;
    const yanked = recipe.releases.filter(({ text }) => releaseOf(text, releases)?.yanked);
    const plan = planRecipeUpdate(recipe, this.steps, catalog, yanked);
    if (waiting && newest && this.releases.includes(newest)) {
      const message = `${waiting.version} is newer, but ${waiting.lacks}.`;
      const about = { recipe: recipe.name, version: newest.version, evidence: [] };
      plan.findings.push({ ...about, reason: "release-passed-over", severity: "note", message });
    }
    return plan;
  }
}

export interface CreateTaskOptions {
  api: PackageApi;
  versionsPerPackage: number;
  /** Whether recipes are written for the sake of its extras too. */
  generous: boolean;
}

export class CreateTask implements RecipeTask {
  readonly name: string;
  readonly project: string;
  private readonly releases: readonly Release[];
  private readonly options: CreateTaskOptions;
  private readonly facts = new Map<Release, ReleaseFacts>();
  private readonly passedOver = new Set<Release>();
  private asked: string[] = [];

  constructor(project: string, releases: readonly Release[], options: CreateTaskOptions) {
    this.name = `py-${project}`;
    this.project = project;
    this.releases = releases;
    this.options = options;
  }

  /** The newest release that a new recipe would have. */
  static newest(project: string, releases: readonly Release[]): Release | undefined {
    return meeting(project, releases, { versions: [] }).at(-1);
  }

  async satisfy(wanted: Pick<Wanted, "versions" | "extras">): Promise<void> {
    this.asked = unique([...this.asked, ...wanted.extras]);
    const candidates = meeting(this.project, this.releases, wanted);
    if (candidates.some((release) => this.facts.has(release))) return;
    const chosen = candidates.slice(this.facts.size > 0 ? -1 : -this.options.versionsPerPackage);
    await Promise.all(
      chosen.map(async (release) => {
        const facts = await (release === chosen.at(-1)
          ? readRelease(release)
          : readRelease(release).catch(ignorePermanent));
        if (facts) this.facts.set(release, facts);
        else this.passedOver.add(release);
      }),
    );
  }

  plan(catalog: Catalog): Plan {
    const {
      name,
      asked,
      options: { api, generous },
    } = this;
    const plan = planNewRecipe(
      { name, api, asked, generous, releases: [...this.facts.values()] },
      catalog,
    );
    const newest = plan.additions.at(-1)?.version ?? "";
    for (const { version } of this.passedOver) {
      const message = `${version} is left out, as its file is gone or cannot be read.`;
      plan.findings.push({
        recipe: name,
        version: newest,
        reason: "release-passed-over",
        severity: "note",
        message,
        evidence: [],
      });
    }
    return plan;
  }
}
