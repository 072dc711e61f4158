import picomatch from "picomatch";
import type { Advisory } from "../model/advisory.ts";
import type { DependencyOptions } from "../operations/planning/dependencies.ts";
import type { UpstreamSnapshot } from "../operations/upstream/snapshot.ts";
import { groupBy } from "../support/collections.ts";
import { type Choice, choose, fixedBy } from "../sync/selection.ts";
import type { Dashboard } from "./dashboard.ts";
import type { Bump } from "./marker.ts";
import { branchOf, type PublishOptions } from "./publish.ts";
import { isOurs, type Pull } from "./pulls.ts";
import { Rivals } from "./rivals.ts";
import type { Site } from "./site.ts";

export interface PassOptions extends DependencyOptions, PublishOptions {
  /** It stands over the settings. */
  maxOpen?: number;
}

/** What one pull request is about: a recipe, or a group of them. */
export interface Subject {
  branch: string;
  members: { snapshot: UpstreamSnapshot; choice: Choice }[];
  open: Pull | undefined;
  /** A person has ticked its box. */
  asked: boolean;
  isSecurity: boolean;
}

/** What some versions of a subject's recipes fix. */
export function advisoriesOf({ members }: Subject, bumps: readonly Bump[]): Advisory[] {
  return members.flatMap(({ snapshot }) => {
    const own = bumps.findLast(({ recipe }) => recipe === snapshot.recipe);
    return own ? fixedBy(snapshot, own.version) : [];
  });
}

/** What one pass over a repository knows, and how much room it has left. */
export class Pass {
  readonly site: Site;
  readonly options: PassOptions;
  readonly dashboard: Dashboard;
  readonly now = Date.now();
  readonly rivals: Rivals;
  /** All that are open against the base. */
  readonly pulls: Pull[];
  private readonly ours: Pull[];
  private readonly taken = { plain: 0, security: 0, opened: 0 };

  constructor(site: Site, options: PassOptions, dashboard: Dashboard, open: readonly Pull[]) {
    this.site = site;
    this.options = options;
    this.dashboard = dashboard;
    this.ours = open.filter((pull) => isOurs(site, pull));
    this.pulls = open.filter(({ base }) => base === site.base.branch);
    this.rivals = new Rivals(
      site.remote,
      this.pulls.filter((pull) => !isOurs(site, pull)),
    );
    for (const pull of this.own) this.taken[kindOf(pull)]++;
  }

  get own(): Pull[] {
    return this.pulls.filter((pull) => isOurs(this.site, pull));
  }

  /** Open pull requests first, as closing one makes room; then the most pressing. */
  subjects(snapshots: readonly UpstreamSnapshot[]): Subject[] {
    const { site, dashboard, now } = this;
    const { settings } = site;
    const rules = { settings, ignored: dashboard.memory.ignored, now };
    const sorted = snapshots.toSorted((a, b) => (a.recipe < b.recipe ? -1 : 1));
    const groups = groupBy(sorted, ({ recipe }) => branchFor(site, recipe));
    const subjects = [...groups].map(([branch, group]): Subject => {
      const asked = group.some(({ recipe }) => dashboard.asked.includes(recipe));
      const members = group.map((snapshot) => ({
        snapshot,
        choice: choose(snapshot, { ...rules, urgent: asked }),
      }));
      const isSecurity = members.some(({ choice }) => choice.advisories.length > 0);
      return {
        branch,
        members,
        asked,
        isSecurity,
        open: this.ours.find((pull) => pull.branch === branch),
      };
    });
    // One for a recipe that is not followed, or that was asked for by name, may still have been overtaken.
    for (const open of this.own.filter(({ branch }) => !groups.has(branch)))
      subjects.unshift({ branch: open.branch, members: [], asked: false, isSecurity: false, open });
    const rank = ({ open, isSecurity, asked }: Subject) =>
      open ? 0 : isSecurity ? 1 : asked ? 2 : 3;
    return subjects.sort((a, b) => rank(a) - rank(b));
  }

  /** Why no further pull request may be opened, if none may. */
  full({ asked, isSecurity }: Subject): string | undefined {
    const { settings } = this.site;
    const { plain, security, opened } = this.taken;
    const most = this.options.maxOpen ?? settings["max-open"];
    if (asked || (isSecurity && security < settings["max-open-security"])) return undefined;
    if (plain >= most) return `${most} pull requests are open already`;
    const perRun = settings["max-per-run"];
    return perRun !== undefined && opened >= perRun ? `one run opens at most ${perRun}` : undefined;
  }

  /** Takes a place, for a new pull request or one that is soon to come. */
  take({ isSecurity }: Subject): void {
    const secure = isSecurity && this.taken.security < this.site.settings["max-open-security"];
    this.taken[secure ? "security" : "plain"]++;
    if (!secure) this.taken.opened++;
  }

  /** Notes that a pull request was opened or changed, or with none, closed. */
  replace(old: Pull | undefined, pull: Pull | undefined): void {
    const at = old ? this.pulls.indexOf(old) : -1;
    if (at >= 0) this.pulls.splice(at, 1);
    if (old && at >= 0 && !pull) this.taken[kindOf(old)]--;
    if (pull) this.pulls.push(pull);
  }
}

function kindOf({ marker }: Pull): "plain" | "security" {
  return marker?.advisories ? "security" : "plain";
}

/** A recipe's branch, which it shares with its group. No recipe's name has a dot. */
export function branchFor(site: Site, recipe: string): string {
  const groups = Object.entries(site.settings.groups);
  const [group] = groups.find(([, globs]) => picomatch.isMatch(recipe, globs)) ?? [];
  return branchOf(site, group ? `group.${group}` : recipe);
}
