import { type PlannedRequest, type PlanRequest, planRequest } from "../operations/plan-request.ts";
import type { DependencyOptions } from "../operations/planning/dependencies.ts";
import { Failure } from "../support/errors.ts";
import { headOf } from "./branch.ts";
import { type Bump, bumpsOf, isDeclined } from "./marker.ts";
import { covering, isSpent, takenOver } from "./objections.ts";
import type { Offer } from "./outcomes.ts";
import { branchFor } from "./pass.ts";
import { branchOf, type PublishOptions, publish } from "./publish.ts";
import { isOurs, openPulls, pullsFrom } from "./pulls.ts";
import { Rivals } from "./rivals.ts";
import { pathIn, type Site } from "./site.ts";
import { offersOf } from "./upkeep.ts";

export interface ProposeOptions extends DependencyOptions, PublishOptions {
  /** For a request that no person has made just now, and so does not stand over one's word. */
  isRoutine?: boolean;
}

/** Opens a pull request for a request, or finds the one that is open. */
export async function propose(
  site: Site,
  request: PlanRequest,
  options: ProposeOptions,
): Promise<PlannedRequest & { offers: Offer[] }> {
  const planned = await planSparsely(site, request, options);
  const { plan, recipes, remarks } = planned;
  const bumps: Bump[] = plan.additions
    .filter(({ recipe }) => recipes.includes(recipe))
    .map(({ recipe, version }) => ({ recipe, version }));
  const [first] = bumps;
  const without = (remark: string) => ({ ...planned, offers: [], remarks: [...remarks, remark] });
  if (!first) return { ...planned, offers: [] };

  // What a pass would offer too shares its branch. The rest gets one that no pass moves on.
  const isNewest = "create" in request || request.update.every(({ newest }) => newest);
  const { previous } = plan.additions.find(({ recipe }) => recipe === first.recipe) ?? {};
  const isTop = site.workspace.located(first.recipe)?.releases.at(-1)?.text === previous;
  const plain = branchOf(site, first.recipe);
  const shared =
    bumps.length === 1 &&
    (isNewest || (options.isRoutine && isTop)) &&
    branchFor(site, first.recipe) === plain;
  const branch = shared ? plain : branchOf(site, `${first.recipe}.v${first.version}`);

  const pulls = (await openPulls(site.remote)).filter(({ base }) => base === site.base.branch);
  const has = (some: Bump[]) =>
    bumps.every((x) => some.some((y) => x.recipe === y.recipe && x.version === y.version));
  const own = pulls.filter((pull) => isOurs(site, pull));
  const same = own.find(({ marker }) => has(bumpsOf(marker)));
  if (same) return { ...planned, offers: offersOf(same, bumps, "unchanged") };
  const open = own.find((pull) => pull.branch === branch);
  const closed = await pullsFrom(site, branch, "closed");
  if (options.isRoutine) {
    const covers = covering({ versioning: "spack" }, first.version);
    const declined = closed.find((pull) => isDeclined(pull) && has(bumpsOf(pull.marker)));
    if (declined) return without(`#${declined.number} offered it and was closed`);
    const others = new Rivals(
      site.remote,
      pulls.filter((pull) => (shared ? true : pull === open)),
    );
    const rival = await others.adding(pathIn(site, first.recipe), covers);
    if (rival) return without(`#${rival.number} adds it, or a later version`);
  }
  const head = await headOf(site.fork, branch, open);
  const spent = !open && isSpent(head, closed);
  const pushed = `someone else has pushed to ${branch}`;
  const hindrance =
    (open && takenOver(open, site)) || (head && !head.ours && !spent ? pushed : undefined);
  const marker =
    "create" in request ? { project: request.create } : { pinned: shared ? undefined : true };
  const done = hindrance
    ? undefined
    : await publish(site, { recipes, plan, branch, head, open, marker }, options);
  if (done) return { ...planned, offers: done.offers };
  throw new Failure("exists", hindrance ?? pushed, {
    remedy: `${open ? `ask on #${open.number}` : "delete that branch first"}`,
  });
}

/** A sparse checkout gets the patch files once a plan has shown whose it needs. */
async function planSparsely(
  site: Site,
  request: PlanRequest,
  options: DependencyOptions,
): Promise<PlannedRequest> {
  const planned = await planRequest(site, request, options);
  const widened = await site.widen(planned.plan.patches.map(({ holder }) => holder));
  return widened ? planRequest(site, request, options) : planned;
}
