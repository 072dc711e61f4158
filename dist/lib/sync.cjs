"use strict";
const $meta = { url: require("node:url").pathToFileURL(__filename).href };

exports["src/sync/dashboard"] = async ($import) => {
  const { readDashboard, writeDashboard } = await $import("src/github/api/dashboard");
  const { dashboardBody, settingsErrorBody } = await $import("src/github/markdown/dashboard-body");
  const { offeredVersions } = await $import("src/github/markdown/marker");
  const { isOwnPullRequest } = await $import("src/github/pull-request");
  const { pullRequestResults } = await $import("src/sync/results");
  const MAX_NOTES = 80;
  const MAX_MESSAGE_LENGTH = 240;
  function usesDashboard({ settings, isMember, hasIssues }) {
    return settings.dashboard && isMember && hasIssues;
  }
  async function updateDashboard(context, report) {
    const { remote } = context;
    const initial = report.state.dashboard;
    const willChange = initial.issue && initial.issue.body !== renderReport(context, report, initial);
    const latest = willChange ? await readDashboard(remote) : initial;
    return writeDashboard(remote, latest, renderReport(context, report, latest));
  }
  async function reportSettingsError(remote, failure) {
    const dashboard = await readDashboard(remote);
    await writeDashboard(remote, dashboard, settingsErrorBody(failure, dashboard.state));
  }
  function renderReport(repository, { state, targets, result, failed }, latest) {
    const deferred = [...result.deferred, ...failed].map((deferral) => ({ ...deferral, message: deferral.message.slice(0, MAX_MESSAGE_LENGTH) }));
    const isNotListed = (error) => !failed.some(({ recipe }) => recipe === error.recipe);
    const view = { pullRequests: state.pulls.filter((pull) => isOwnPullRequest(repository, pull)).flatMap((pull) => pullRequestResults(pull, offeredVersions(pull.marker), "unchanged")), deferred, errors: result.errors.filter(isNotListed), skipped: result.skipped.filter(isNotListed) };
    const newTicks = latest.requested.filter((recipe) => !state.dashboard.requested.includes(recipe));
    return dashboardBody(view, { ...latest.state, notes: notesToStore(deferred, targets) }, newTicks);
  }
  function notesToStore(deferred, targets) {
    const newestEligible = new Set(targets.flatMap(({ members }) => members.map(({ recipe, eligible }) => `${recipe} ${eligible.at(-1)}`)));
    return deferred.filter(({ recipe, version, reason }) => reason !== "cap" && newestEligible.has(`${recipe} ${version}`)).sort((a, b) => a.recipe < b.recipe ? -1 : 1).slice(0, MAX_NOTES);
  }
  return { reportSettingsError, updateDashboard, usesDashboard };
};

exports["src/sync/decide/branch-names"] = async ($import) => {
  const { default: picomatch } = await $import("vendor/picomatch");
  const { BRANCH_PREFIX } = await $import("src/github/pull-request");
  function branchNamed({ base }, name) {
    return BRANCH_PREFIX + (base.isDefault ? "" : `${base.branch.replaceAll("/", "-")}--`) + name;
  }
  function branchForRecipe(repository, recipe) {
    const groups = Object.entries(repository.settings.groups);
    const [group] = groups.find(([, globs]) => picomatch.isMatch(recipe, globs)) ?? [];
    return branchNamed(repository, group ? `group.${group}` : recipe);
  }
  return { branchForRecipe, branchNamed };
};

exports["src/sync/decide/bump"] = async ($import) => {
  const { offeredVersions } = await $import("src/github/markdown/marker");
  const { isOwnPullRequest } = await $import("src/github/pull-request");
  const { publishDecision, skipDecision } = await $import("src/sync/decide/decisions");
  const { requireFact } = await $import("src/sync/decide/facts");
  const { handsOffReason, hasForeignWork } = await $import("src/sync/decide/people");
  const { ignoredRangeOf } = await $import("src/sync/decide/selection");
  const { capMessage } = await $import("src/sync/decide/state");
  const { targetAdvisories } = await $import("src/sync/decide/targets");
  const { chooseVersion, dashboardNoteOn } = await $import("src/sync/decide/version-choice");
  const FOREIGN_COMMITS_COMMENT = "This could be planned afresh, but it has commits that are not respack's plan, so respack no longer pushes to this branch. `/respack rebase` keeps those commits, and `/respack recreate` starts over.";
  function decideBump(input, candidates, isStale = false) {
    const { open, isRequested } = input.goal.target;
    if (candidates.length === 0) return [];
    const message = open && handsOffReason(input.repository, open);
    if (message) return skipAll(candidates, { reason: "edited", message, number: open.number });
    const known = open || isRequested ? void 0 : skipsWithoutRequests(input, candidates);
    if (known) return known;
    const choices = candidates.map((candidate) => ({ candidate, ...chooseVersion(input, candidate) }));
    const skips = choices.flatMap(({ candidate, skip }) => skip ? skipAll([candidate], skip) : []);
    const ready = choices.flatMap(({ candidate, version }) => version === void 0 ? [] : { ...candidate, version });
    const needsPlan = ready.some(({ version, offered }) => isStale || version !== offered);
    return needsPlan ? [...decidePublication(input, ready), ...skips] : skips;
  }
  function skipAll(candidates, reason) {
    return candidates.map(({ recipe, newest }) => skipDecision({ recipe, version: newest }, reason));
  }
  function skipsWithoutRequests(input, candidates) {
    const cap = capMessage(input.repository.settings, input.goal);
    const skips = candidates.flatMap((candidate) => {
      const note = dashboardNoteOn(input.goal.state, candidate);
      if (note && noteApplies(input, note, cap !== void 0)) return [{ kind: "skip", deferral: note }];
      return cap ? skipAll([candidate], { reason: "cap", message: cap }) : [];
    });
    return skips.length === candidates.length ? skips : void 0;
  }
  function noteApplies(input, note, isCapped) {
    const { recipe, reason, blob } = note;
    if (reason === "yielded" || reason === "blocked") return input.goal.state.pulls.some(({ number }) => number === note.number);
    if (reason === "declined") return true;
    if (blob && blob === requireFact(input, "recipeBlob", { recipe })) return true;
    return isCapped;
  }
  function decidePublication(input, ready) {
    const { target } = input.goal;
    const { branch, open } = target;
    const closed = open ? [] : requireFact(input, "closedPulls", { branch });
    const head = open || closed.length > 0 ? requireFact(input, "head", { branch, author: open?.author }) ?? void 0 : void 0;
    if (hasForeignWork(input, head, closed)) return skipForeignWork(target, ready);
    const releases = ready.map(({ recipe, version }) => ({ recipe, version }));
    const plan = requireFact(input, "plan", { releases });
    if (plan.edits.length === 0) {
      const message = plan.findings.map(({ message: message2 }) => message2).join(" ");
      const blob = requireFact(input, "recipeBlob", { recipe: releases[0]?.recipe ?? "" });
      return skipAll(ready, { reason: "by-hand", message, blob });
    }
    const blocked = target.isRequested ? void 0 : blockedReason(input, plan);
    if (blocked) return skipAll(ready, blocked);
    const recipes = releases.map(({ recipe }) => recipe).filter((name) => plan.edits.some(({ recipe }) => recipe === name));
    const findings = [...plan.findings, ...unwantedDependencies(input, plan, recipes)];
    const advisories = targetAdvisories(target, releases);
    const content = { branch, head, recipes, plan: { ...plan, findings }, advisories };
    return [publishDecision(input.repository.settings, open, content)];
  }
  function skipForeignWork({ branch, open }, candidates) {
    const remedy = open ? `finish #${open.number}` : "delete the branch";
    const message = `someone else has pushed to ${branch}; ${remedy} to go on`;
    const skips = skipAll(candidates, { reason: "edited", message, number: open?.number });
    if (!open) return skips;
    return [{ kind: "comment", pull: open, key: "taken-over", text: FOREIGN_COMMITS_COMMENT }, ...skips];
  }
  function blockedReason({ repository, goal }, { additions }) {
    const { open } = goal.target;
    for (const pull of goal.state.pulls) {
      const { number, marker } = pull;
      if (!isOwnPullRequest(repository, pull) || open && number >= open.number) continue;
      const shared = [...offeredVersions(marker), ...marker?.carries ?? []].find(({ recipe }) => additions.some((addition) => addition.recipe === recipe));
      if (!shared) continue;
      const message = `#${number} changes ${shared.recipe} too, and comes first`;
      return { reason: "blocked", message, number };
    }
    return void 0;
  }
  function unwantedDependencies({ repository, goal }, plan, recipes) {
    const { notes, ignored } = goal.state.dashboard.state;
    return plan.additions.flatMap(({ recipe, version }) => {
      const isDeclined = notes.some((note) => note.reason === "declined" && note.recipe === recipe && note.version === version);
      const isIgnored = ignoredRangeOf(repository.settings, ignored, { recipe, version }) !== void 0;
      if (recipes.includes(recipe) || !(isDeclined || isIgnored)) return [];
      const message = `This needs \`${recipe}@${version}\`, which ${isIgnored ? "is ignored" : "was declined"} here.`;
      return { recipe, version, reason: "ignored-version", severity: "review", message, evidence: [] };
    });
  }
  return { decideBump };
};

exports["src/sync/decide/decide"] = async ($import) => {
  const { MissingFact } = await $import("src/sync/decide/facts");
  const { decideIgnore, decideUnignore } = await $import("src/sync/decide/ignore");
  const { decideOpenRequest } = await $import("src/sync/decide/open-request");
  const { decideReplan } = await $import("src/sync/decide/replan");
  const { decideSync } = await $import("src/sync/decide/sync");
  function decidePullRequest(input) {
    try {
      return { decisions: applyRules(input) };
    } catch (error) {
      if (error instanceof MissingFact) return { missing: error.request };
      throw error;
    }
  }
  function applyRules(input) {
    const { goal } = input;
    switch (goal.kind) {
      case "sync":
        return decideSync({ ...input, goal });
      case "open":
        return decideOpenRequest({ ...input, goal });
      case "rebase":
      case "recreate":
      case "extend":
        return decideReplan({ ...input, goal });
      case "ignore":
        return decideIgnore(input, goal.pull);
      case "unignore":
        return decideUnignore(input, goal.branch);
    }
  }
  return { decidePullRequest };
};

exports["src/sync/decide/decisions"] = async ($import) => {
  const { needsReview } = await $import("src/model/plan");
  function skipDecision({ recipe, version }, reason) {
    return { kind: "skip", deferral: { recipe, version, ...reason } };
  }
  function publishDecision(settings, open, content) {
    const { plan, advisories = [] } = content;
    const labels = labelsFor(settings, plan, advisories.length > 0);
    const draft = settings.draft === "when-needed" ? needsReview(plan) : settings.draft === "always";
    const publication = { ...content, labels, draft };
    return open ? { kind: "update", pull: open, ...publication } : { kind: "create", ...publication };
  }
  function labelsFor({ labels }, plan, isSecurity) {
    const changesDependencies = plan.changes.some(({ dependency }) => dependency !== void 0);
    return [...labels.all, needsReview(plan) ? labels.review : labels.routine, ...changesDependencies ? [labels.dependencies] : [], ...isSecurity ? [labels.security] : []];
  }
  return { publishDecision, skipDecision };
};

exports["src/sync/decide/facts"] = async ($import) => {
  class MissingFact extends Error {
    request;
    constructor(request) {
      super(`the fact ${request.name} is not loaded`);
      this.request = request;
    }
  }
  function loadedFact(facts, name, query) {
    return facts[name]?.get(JSON.stringify(query));
  }
  function requireFact({ facts }, name, query) {
    const answer = loadedFact(facts, name, query);
    if (answer === void 0) throw new MissingFact({ name, query });
    return answer;
  }
  function addFact(facts, { name, query }, answer) {
    const answers = facts[name] ?? /* @__PURE__ */ new Map();
    facts[name] = answers.set(JSON.stringify(query), answer);
  }
  return { MissingFact, addFact, loadedFact, requireFact };
};

exports["src/sync/decide/ignore"] = async ($import) => {
  const { requireFact } = await $import("src/sync/decide/facts");
  const { declinesItsVersions, pullRequestHead } = await $import("src/sync/decide/people");
  function decideIgnore(input, pull) {
    return pullRequestHead(input, pull)?.isPlan ? [withdraw(pull)] : [];
  }
  function decideUnignore(input, branch) {
    const [latest] = requireFact(input, "closedPulls", { branch });
    return latest && !latest.merged && declinesItsVersions(latest) ? [withdraw(latest)] : [];
  }
  function withdraw(pull) {
    return { kind: "close", pull, marker: { withdrawn: true } };
  }
  return { decideIgnore, decideUnignore };
};

exports["src/sync/decide/open-request"] = async ($import) => {
  const { offeredVersions } = await $import("src/github/markdown/marker");
  const { isOwnPullRequest } = await $import("src/github/pull-request");
  const { Failure } = await $import("src/support/errors");
  const { branchForRecipe, branchNamed } = await $import("src/sync/decide/branch-names");
  const { publishDecision, skipDecision } = await $import("src/sync/decide/decisions");
  const { requireFact } = await $import("src/sync/decide/facts");
  const { declinesItsVersions, findCompetingPullRequest, handsOffReason, hasForeignWork } = await $import("src/sync/decide/people");
  const { SPACK_ORDER } = await $import("src/sync/decide/version-order");
  function decideOpenRequest(input) {
    const { repository, goal } = input;
    const { plan, recipes } = goal.planned;
    const additions = plan.additions.filter(({ recipe }) => recipes.includes(recipe));
    const versions = additions.map(({ recipe, version }) => ({ recipe, version }));
    const [first] = additions;
    if (!first) return [];
    const isShared = additions.length === 1 && sharesSyncBranch(input, first);
    const name = isShared ? first.recipe : `${first.recipe}.v${first.version}`;
    const branch = branchNamed(repository, name);
    const pulls = requireFact(input, "openPulls", { base: repository.base.branch });
    const own = pulls.filter((pull) => isOwnPullRequest(repository, pull));
    const existing = own.find((pull) => offersAll(pull, versions));
    if (existing) return [{ kind: "keep", pull: existing, versions }];
    const open = own.find((pull) => pull.branch === branch);
    const closed = requireFact(input, "closedPulls", { branch });
    if (goal.isAutomatic) {
      const competitors = isShared ? pulls : pulls.filter((pull) => pull === open);
      const skip = declinedReason(closed, versions) ?? competingReason(input, competitors, first);
      if (skip) return [skipDecision(first, skip)];
    }
    const head = requireFact(input, "head", { branch, author: open?.author }) ?? void 0;
    const handsOff = open && handsOffReason(repository, open);
    if (handsOff || hasForeignWork(input, head, open ? [] : closed)) {
      const problem = handsOff ?? `someone else has pushed to ${branch}`;
      const remedy = open ? `ask on #${open.number}` : "delete that branch first";
      return [{ kind: "refuse", failure: new Failure("exists", problem, { remedy }) }];
    }
    const { request } = goal;
    const marker = "create" in request ? { project: request.create } : { pinned: isShared ? void 0 : true };
    return [publishDecision(repository.settings, open, { branch, head, recipes, plan, marker })];
  }
  function sharesSyncBranch(input, { recipe, previous }) {
    const { repository, goal } = input;
    const { request, isAutomatic } = goal;
    const isInGroup = branchForRecipe(repository, recipe) !== branchNamed(repository, recipe);
    if (isInGroup) return false;
    if ("create" in request || request.update.every(({ newest }) => newest)) return true;
    return isAutomatic && requireFact(input, "recipe", { recipe }).newest === previous;
  }
  function offersAll({ marker }, wanted) {
    const offered = offeredVersions(marker);
    return wanted.every(({ recipe, version }) => offered.some((bump) => bump.recipe === recipe && bump.version === version));
  }
  function declinedReason(closed, versions) {
    const number = closed.find((pull) => declinesItsVersions(pull) && offersAll(pull, versions))?.number;
    if (number === void 0) return void 0;
    return { reason: "declined", message: `#${number} offered it and was closed`, number };
  }
  function competingReason(input, pulls, bump) {
    const number = findCompetingPullRequest(input, pulls, bump, SPACK_ORDER);
    if (number === void 0) return void 0;
    return { reason: "yielded", message: `#${number} adds it, or a later version`, number };
  }
  return { decideOpenRequest };
};

exports["src/sync/decide/people"] = async ($import) => {
  const { Version } = await $import("src/spack/version");
  const { requireFact } = await $import("src/sync/decide/facts");
  function handsOffReason(repository, { number, marker, isTextEdited, base }) {
    if (!marker) return `#${number} has no marker that this respack can read`;
    if (base !== repository.base.branch) return `#${number} was moved to ${base}`;
    if (marker.pinned || marker.project) return `#${number} has what someone asked for by name`;
    return isTextEdited ? `someone has edited the title or text of #${number}` : void 0;
  }
  function pullRequestHead(input, { branch, author }) {
    return requireFact(input, "head", { branch, author }) ?? void 0;
  }
  function hasForeignWork({ pushRejected }, head, closed = []) {
    if (pushRejected) return true;
    return head !== void 0 && !head.isPlan && !closed.some((pull) => pull.head === head.sha);
  }
  function declinesItsVersions({ marker }) {
    return marker !== void 0 && !marker.withdrawn;
  }
  function findCompetingPullRequest(input, pulls, { recipe, version }, order) {
    const isSameOrLater = (added) => Version.isValid(added) && !new Version(added).isBranch && order.compare(added, version) >= 0;
    const among = pulls.map(({ number }) => number);
    return requireFact(input, "pullsChanging", { recipe, among }).find((number) => requireFact(input, "addedVersions", { recipe, number }).some(isSameOrLater));
  }
  return { declinesItsVersions, findCompetingPullRequest, handsOffReason, hasForeignWork, pullRequestHead };
};

exports["src/sync/decide/replan"] = async ($import) => {
  const { offeredVersions } = await $import("src/github/markdown/marker");
  const { isOwnPullRequest } = await $import("src/github/pull-request");
  const { unique } = await $import("src/support/collections");
  const { Failure } = await $import("src/support/errors");
  const { publishDecision } = await $import("src/sync/decide/decisions");
  const { requireFact } = await $import("src/sync/decide/facts");
  const { pullRequestHead } = await $import("src/sync/decide/people");
  function decideReplan(input) {
    const { repository, goal } = input;
    const { pull, trailer } = goal;
    const marker = isOwnPullRequest(repository, pull) ? pull.marker : void 0;
    const holdsOnlyPlan = () => pullRequestHead(input, pull)?.isPlan === true;
    const foreignCommits = () => requireFact(input, "foreignCommits", { number: pull.number });
    if (goal.kind === "extend") {
      const canRewrite = marker && !marker.project && holdsOnlyPlan();
      return canRewrite ? [replan(input, marker, { extra: goal.recipes })] : [];
    }
    if (!marker) {
      const problem = "this is not a pull request of respack's, so there is no plan to make again";
      return [{ kind: "refuse", failure: new Failure("usage", problem) }];
    }
    if (goal.kind === "recreate") return [replan(input, marker, { discards: unique([...goal.discarded, ...foreignCommits()]) })];
    if (holdsOnlyPlan()) return [replan(input, marker, {})];
    return [{ kind: "merge-base", pull, keeps: foreignCommits(), trailer }];
  }
  function replan(input, marker, { extra = [], discards }) {
    const { pull, trailer } = input.goal;
    const head = pullRequestHead(input, pull);
    if (input.pushRejected || head?.sha !== pull.head) return { kind: "refuse", failure: concurrentPushFailure() };
    const offered = offeredVersions(marker).map(({ recipe, version }) => ({ name: recipe, versions: [version], newest: false }));
    const request = marker.project ? { create: marker.project } : { update: [...offered, ...extra] };
    const planned = requireFact(input, "requestedPlan", { request });
    const { plan, recipes } = planned;
    if (recipes.length === 0) return { kind: "empty-plan", planned };
    return publishDecision(input.repository.settings, pull, { branch: pull.branch, head, recipes, plan, marker: { project: marker.project, pinned: marker.pinned || extra.length > 0 || void 0 }, trailers: [...(discards ?? []).map((sha) => `Discards: ${sha}`), trailer], discards });
  }
  function concurrentPushFailure() {
    return new Failure("stale-checkout", "someone pushed meanwhile, so nothing was changed", { remedy: "ask again" });
  }
  return { concurrentPushFailure, decideReplan };
};

exports["src/sync/decide/selection"] = async ($import) => {
  const { default: picomatch } = await $import("vendor/picomatch");
  const { bumpKind } = await $import("src/model/bump-kind");
  const { Version } = await $import("src/spack/version");
  const { includes, parseVersionList } = await $import("src/spack/version-list");
  const DAY_MS = 864e5;
  function selectReleases(tracked, policy) {
    const { recipe, newer } = tracked.snapshot;
    const releases = newer.filter(({ yanked, version }) => !yanked && Version.isValid(version)).map((release) => ({ version: release.version, skip: exclusionOf(tracked, release, policy) }));
    const eligible = releases.filter(({ skip }) => !skip).map(({ version }) => version);
    const newest = releases.at(-1);
    const newestEligible = eligible.at(-1);
    return { eligible, advisories: newestEligible ? advisoriesFixedBy(tracked, newestEligible) : [], excluded: newest?.skip && { recipe, version: newest.version, ...newest.skip } };
  }
  function exclusionOf(tracked, { version, lacks, published }, policy) {
    const { recipe, current } = tracked.snapshot;
    const { settings, ignored, isRequested, now } = policy;
    const range = ignoredRangeOf(settings, ignored, { recipe, version });
    if (range) return { reason: "ignored", message: `${version} is ignored by @${range}` };
    const kind = current && bumpKind(current, version);
    if (kind && !settings.bumps.includes(kind)) return { reason: "ignored", message: `${version} is a ${kind} bump` };
    if (lacks) return { reason: "waiting", message: `${version} ${lacks}` };
    if (published === void 0 || isRequested) return void 0;
    const cooldown = cooldownReason(settings, version, published, now);
    return cooldown && advisoriesFixedBy(tracked, version).length === 0 ? cooldown : void 0;
  }
  function cooldownReason({ "cooldown-days": days }, version, published, now) {
    const end = published + days * DAY_MS;
    if (!(days > 0 && end > now)) return void 0;
    const time = new Date(end).toISOString().slice(0, 16).replace("T", " ");
    return { reason: "cooldown", message: `${version} cools down until ${time} UTC` };
  }
  function ignoredRangeOf(settings, ignored, { recipe, version }) {
    const ranges = [...Object.entries(settings.ignore).flatMap(([glob, range]) => picomatch.isMatch(recipe, glob) ? range.replace(/^@/, "") : []), ...ignored.flatMap((entry) => entry.recipe === recipe ? entry.versions : [])];
    return ranges.find((range) => includes(parseVersionList(range), new Version(version)));
  }
  function advisoriesFixedBy({ snapshot, order }, version) {
    const isNewlyIncluded = (fix) => order.compare(fix, snapshot.current ?? "0") > 0 && order.compare(fix, version) <= 0;
    return snapshot.advisories.filter(({ fixedIn }) => fixedIn.some(isNewlyIncluded));
  }
  return { advisoriesFixedBy, cooldownReason, ignoredRangeOf, selectReleases };
};

exports["src/sync/decide/state"] = async ($import) => {
  const { isOwnPullRequest } = await $import("src/github/pull-request");
  function initialSyncState(repository, open, { now, dashboard, maxOpen }) {
    const pulls = open.filter(({ base }) => base === repository.base.branch);
    const slots = { routine: 0, security: 0, thisRun: 0 };
    for (const pull of pulls) if (isOwnPullRequest(repository, pull)) slots[slotOf(pull)]++;
    return { now, maxOpen: maxOpen ?? repository.settings["max-open"], dashboard, pulls, slots };
  }
  function capMessage(settings, { target, state }) {
    const { slots, maxOpen } = state;
    if (target.isRequested || hasSecuritySlot(settings, target, slots)) return void 0;
    if (slots.routine >= maxOpen) return `${maxOpen} pull requests are open already`;
    const perRun = settings["max-per-run"];
    const isRunFull = perRun !== void 0 && slots.thisRun >= perRun;
    return isRunFull ? `one run opens at most ${perRun}` : void 0;
  }
  function withSlotTaken(settings, { target, state }) {
    const { slots } = state;
    const taken = hasSecuritySlot(settings, target, slots) ? { security: slots.security + 1 } : { routine: slots.routine + 1, thisRun: slots.thisRun + 1 };
    return { ...state, slots: { ...slots, ...taken } };
  }
  function withDecisionApplied(settings, goal, decision, written) {
    const { state } = goal;
    const without = (pull) => state.pulls.filter(({ number }) => number !== pull.number);
    switch (decision.kind) {
      case "create":
        return { ...withSlotTaken(settings, goal), pulls: state.pulls.concat(written ?? []) };
      case "update":
        return { ...state, pulls: [...without(decision.pull), written ?? decision.pull] };
      case "close": {
        const slot = slotOf(decision.pull);
        const slots = { ...state.slots, [slot]: state.slots[slot] - 1 };
        return { ...state, pulls: without(decision.pull), slots };
      }
      default:
        return state;
    }
  }
  function hasSecuritySlot(settings, target, slots) {
    return target.isSecurity && slots.security < settings["max-open-security"];
  }
  function slotOf({ marker }) {
    return marker?.advisories ? "security" : "routine";
  }
  return { capMessage, initialSyncState, withDecisionApplied, withSlotTaken };
};

exports["src/sync/decide/sync"] = async ($import) => {
  const { codeSpan } = await $import("src/github/markdown/format");
  const { offeredVersions } = await $import("src/github/markdown/marker");
  const { inWords } = await $import("src/support/text");
  const { decideBump } = await $import("src/sync/decide/bump");
  const { skipDecision } = await $import("src/sync/decide/decisions");
  const { requireFact } = await $import("src/sync/decide/facts");
  const { hasForeignWork, pullRequestHead } = await $import("src/sync/decide/people");
  const { bumpCandidates, targetAdvisories } = await $import("src/sync/decide/targets");
  function decideSync(input) {
    const { target } = input.goal;
    if (target.open) return decideOpenPullRequest(input, target.open);
    const candidates = bumpCandidates(target);
    return [...decideBump(input, candidates), ...skipExcluded(target, candidates)];
  }
  function decideOpenPullRequest(input, pull) {
    const { target } = input.goal;
    const offered = offeredVersions(pull.marker);
    const removed = offered.filter((bump2) => isRemoved(input, bump2));
    const lacksSnapshot = offered.some(({ recipe }) => !memberOf(target, recipe) && requireFact(input, "recipe", { recipe }).exists);
    if (lacksSnapshot && removed.length > 0) return draftAsYanked(pull, removed.slice(0, 1));
    if (target.members.length === 0) {
      const isSuperseded = offered.length > 0 && offered.every((bump2) => isListed(input, bump2));
      return isSuperseded ? closeSuperseded(input, pull) : [];
    }
    if (lacksSnapshot) return [{ kind: "keep", pull, versions: offered }];
    const pending = offered.filter((bump2) => isAheadOfBase(target, bump2));
    const yanked = pending.filter((bump2) => releaseIn(target, bump2)?.yanked || removed.includes(bump2));
    const valid = pending.filter((bump2) => !yanked.includes(bump2));
    const candidates = bumpCandidates(target, valid);
    const excluded = skipExcluded(target, candidates);
    if (offered.length > 0 && candidates.length === 0) {
      if (yanked.length > 0) return [...draftAsYanked(pull, yanked.slice(0, 1)), ...excluded];
      if (pending.length === 0) return [...closeSuperseded(input, pull), ...excluded];
    }
    const isStale = isPlanStale(input, pull, valid);
    const hasNewer = candidates.some(({ newest, offered: offered2 }) => newest !== offered2);
    const bump = isStale || hasNewer ? decideBump(input, candidates, isStale) : [];
    if (bump.some(({ kind }) => kind === "update")) return [...bump, ...excluded];
    return [...bump, ...restoreLabels(input.repository, pull), ...draftAsYanked(pull, yanked), { kind: "keep", pull, versions: valid }, ...excluded];
  }
  function isPlanStale(input, pull, valid) {
    const { marker } = pull;
    const advisories = targetAdvisories(input.goal.target, valid);
    return valid.length !== offeredVersions(marker).length || advisories.some(({ id }) => !marker?.advisories?.includes(id)) || conflictsWithBase(input, pull);
  }
  function conflictsWithBase(input, { marker, number }) {
    if (!marker) return false;
    const { files } = marker;
    if (!files) return requireFact(input, "mergeable", { number }) === false;
    return requireFact(input, "filesChanged", { files }) && requireFact(input, "mergeable", { number }) !== true;
  }
  function closeSuperseded(input, pull) {
    const { base } = input.repository;
    const { number, marker } = pull;
    const offered = offeredVersions(marker);
    requireFact(input, "checkoutMatchesBase", { recipes: offered.map(({ recipe }) => recipe) });
    const message = `the base has overtaken #${number}, which someone has worked on`;
    const skips = offered.map((bump) => skipDecision(bump, { reason: "edited", message, number }));
    const wasReopened = marker?.overtaken;
    if (pull.base !== base.branch || pull.isTextEdited || wasReopened) return skips;
    const names = inWords(offered.map(({ recipe, version }) => codeSpan(`${recipe}@${version}`)));
    const comment = (ending) => {
      const text = `${codeSpan(base.branch)} now has ${names}, or a later version${ending}`;
      return { kind: "comment", pull, key: "overtaken", text };
    };
    if (hasForeignWork(input, pullRequestHead(input, pull))) return [comment(". This holds someone else's work, so it stays open."), ...skips];
    return [comment(", so this is not needed."), { kind: "close", pull, marker: { overtaken: true } }];
  }
  function draftAsYanked(pull, yanked) {
    const { number, marker } = pull;
    const skips = yanked.map((bump) => {
      const message = `#${number} offers ${bump.version}, which was yanked or removed; close it`;
      return skipDecision(bump, { reason: "yanked", message, number });
    });
    if (yanked.length === 0 || marker?.yanked) return skips;
    return [{ kind: "mark-draft", pull, marker: { yanked: true } }, ...skips];
  }
  function restoreLabels({ isMember }, pull) {
    const labels = pull.marker?.labels;
    const isUnlabelled = isMember && labels && pull.labels.length === 0;
    return isUnlabelled ? [{ kind: "restore-labels", pull, labels }] : [];
  }
  function skipExcluded(target, candidates) {
    return target.members.flatMap(({ recipe, excluded }) => {
      const candidate = candidates.find((candidate2) => candidate2.recipe === recipe);
      const isCovered = candidate && (!target.open || candidate.offered === excluded?.version);
      return excluded && !isCovered ? { kind: "skip", deferral: excluded } : [];
    });
  }
  function isRemoved(input, bump) {
    const isKnown = releaseIn(input.goal.target, bump) !== void 0 || isListed(input, bump);
    return !isKnown && requireFact(input, "removed", bump);
  }
  function isListed(input, { recipe, version }) {
    return requireFact(input, "recipe", { recipe }).versions.includes(version);
  }
  function isAheadOfBase(target, { recipe, version }) {
    const member = memberOf(target, recipe);
    if (member?.snapshot.current === void 0) return true;
    return member.order.compare(version, member.snapshot.current) > 0;
  }
  function memberOf({ members }, recipe) {
    return members.find((member) => member.recipe === recipe);
  }
  function releaseIn(target, { recipe, version }) {
    return memberOf(target, recipe)?.snapshot.newer.find((release) => release.version === version);
  }
  return { decideSync };
};

exports["src/sync/decide/targets"] = async ($import) => {
  const { isOwnPullRequest } = await $import("src/github/pull-request");
  const { groupBy } = await $import("src/support/collections");
  const { branchForRecipe } = await $import("src/sync/decide/branch-names");
  const { advisoriesFixedBy, selectReleases } = await $import("src/sync/decide/selection");
  function listSyncTargets(repository, { dashboard, now }, tracked, open) {
    const { settings, base } = repository;
    const own = open.filter((pull) => isOwnPullRequest(repository, pull));
    const sorted = tracked.toSorted((a, b) => a.snapshot.recipe < b.snapshot.recipe ? -1 : 1);
    const groups = groupBy(sorted, ({ snapshot }) => branchForRecipe(repository, snapshot.recipe));
    const targets = [...groups].map(([branch, group]) => {
      const isRequested = group.some(({ snapshot }) => dashboard.requested.includes(snapshot.recipe));
      const policy = { settings, ignored: dashboard.state.ignored, isRequested, now };
      const members = group.map((member) => ({ recipe: member.snapshot.recipe, ...member, ...selectReleases(member, policy) }));
      const isSecurity = members.some(({ advisories }) => advisories.length > 0);
      const pull = own.find((pull2) => pull2.branch === branch);
      return { branch, members, open: pull, isRequested, isSecurity };
    });
    for (const pull of own) {
      const { branch } = pull;
      if (pull.base === base.branch && !groups.has(branch)) targets.unshift({ branch, members: [], open: pull, isRequested: false, isSecurity: false });
    }
    return targets.filter((target) => target.open || target.members.some(hasNewerRelease)).sort((a, b) => priorityOf(a) - priorityOf(b));
  }
  function hasNewerRelease({ snapshot }) {
    return snapshot.newer.length > 0;
  }
  function priorityOf({ open, isSecurity, isRequested }) {
    if (open) return 0;
    if (isSecurity) return 1;
    return isRequested ? 2 : 3;
  }
  function bumpCandidates({ members }, offered = []) {
    return members.flatMap(({ recipe, order, eligible }) => {
      const current = offered.findLast((bump) => bump.recipe === recipe)?.version;
      const versions = current === void 0 ? eligible : [current, ...eligible.filter((version) => order.compare(version, current) > 0)];
      const newest = versions.at(-1);
      return newest === void 0 ? [] : { recipe, order, versions, newest, offered: current };
    });
  }
  function targetAdvisories({ members }, versions) {
    return members.flatMap((member) => {
      const bump = versions.findLast(({ recipe }) => recipe === member.recipe);
      return bump ? advisoriesFixedBy(member, bump.version) : [];
    });
  }
  return { bumpCandidates, hasNewerRelease, listSyncTargets, targetAdvisories };
};

exports["src/sync/decide/version-choice"] = async ($import) => {
  const { offeredVersions } = await $import("src/github/markdown/marker");
  const { isOwnPullRequest } = await $import("src/github/pull-request");
  const { loadedFact, requireFact } = await $import("src/sync/decide/facts");
  const { declinesItsVersions, findCompetingPullRequest } = await $import("src/sync/decide/people");
  const { cooldownReason } = await $import("src/sync/decide/selection");
  const { bumpCandidates } = await $import("src/sync/decide/targets");
  function chooseVersion(input, candidate) {
    const { offered } = candidate;
    const choice = newestAcceptable(input, candidate);
    if (!choice.skip || !offered) return choice;
    const kept = newestReady(input, { ...candidate, versions: [offered], newest: offered });
    return { version: kept.version, skip: choice.skip };
  }
  function newestAcceptable(input, candidate) {
    const ready = newestReady(input, candidate);
    const { version } = ready;
    if (version === void 0 || version === candidate.offered) return ready;
    const skip = declinedReason(input, candidate, version) ?? competingReason(input, candidate, version);
    if (!skip) return ready;
    if (version === candidate.newest) return { skip };
    return { skip: { reason: "waiting", message: `${candidate.newest} is not ready` } };
  }
  function newestReady(input, candidate) {
    const { recipe, versions, newest } = candidate;
    const release = requireFact(input, "release", { recipe, versions });
    if (release.version === void 0) {
      const message = `${newest} ${release.lacks ?? "is not published as a release"}`;
      return { skip: { reason: "waiting", message } };
    }
    const skip = releaseCooldown(input, candidate, release);
    return skip ? { skip } : { version: release.version };
  }
  function releaseCooldown({ repository, goal: { target, state } }, candidate, { version, published }) {
    const isExempt = target.isRequested || target.isSecurity || version === candidate.offered;
    if (version === void 0 || isExempt) return void 0;
    const start = published ?? dashboardNoteOn(state, candidate)?.seen ?? state.now;
    const reason = cooldownReason(repository.settings, version, start, state.now);
    return reason && { ...reason, seen: published === void 0 ? start : void 0 };
  }
  function countReservedSlots(input) {
    const { target } = input.goal;
    if (target.open) return 0;
    return bumpCandidates(target).filter((candidate) => {
      const { recipe, versions } = candidate;
      const release = loadedFact(input.facts, "release", { recipe, versions });
      return release && releaseCooldown(input, candidate, release);
    }).length;
  }
  function dashboardNoteOn({ dashboard }, { recipe, newest }) {
    return dashboard.state.notes.find((note) => note.recipe === recipe && note.version === newest);
  }
  function declinedReason(input, { recipe, order }, version) {
    const isSame = (bump) => bump.recipe === recipe && order.compare(bump.version, version) === 0;
    const closed = requireFact(input, "closedPulls", { branch: input.goal.target.branch });
    const earlier = closed.find((pull) => declinesItsVersions(pull) && offeredVersions(pull.marker).some(isSame));
    if (!earlier) return void 0;
    const { number, merged } = earlier;
    const ending = merged ? "merged, so it has been taken out since" : "closed";
    return { reason: "declined", message: `#${number} offered it and was ${ending}`, number };
  }
  function competingReason(input, { recipe, order }, version) {
    const { target, state } = input.goal;
    if (target.isRequested) return void 0;
    const others = state.pulls.filter((pull) => !isOwnPullRequest(input.repository, pull));
    const number = findCompetingPullRequest(input, others, { recipe, version }, order);
    if (number === void 0) return void 0;
    return { reason: "yielded", message: `#${number} adds it`, number };
  }
  return { chooseVersion, countReservedSlots, dashboardNoteOn };
};

exports["src/sync/decide/version-order"] = async ($import) => {
  const { Version } = await $import("src/spack/version");
  const SPACK_ORDER = { compare: (a, b) => new Version(a).compare(new Version(b)) };
  return { SPACK_ORDER };
};

exports["src/sync/executor"] = async ($import) => {
  const { commentOnce } = await $import("src/github/api/comments");
  const { mergeIntoBranch } = await $import("src/github/api/commits");
  const { convertToDraft } = await $import("src/github/api/drafts");
  const { addLabelsIfNeverLabelled } = await $import("src/github/api/labels");
  const { updateMarker } = await $import("src/github/api/pull-requests");
  const { offeredVersions } = await $import("src/github/markdown/marker");
  const { publishPlan } = await $import("src/sync/publish");
  const { pullRequestResults } = await $import("src/sync/results");
  async function executeDecisions(context, decisions, options) {
    const { remote, fork, base } = context;
    const writes = !options.dryRun;
    const result = { pullRequests: [], deferred: [] };
    for (const decision of decisions) {
      switch (decision.kind) {
        case "create":
        case "update": {
          const published = await publishPlan(context, decision, options);
          if (published === "push-rejected") return published;
          result.pullRequests.push(...published.pullRequests);
          result.written = published.written;
          break;
        }
        case "keep":
          result.pullRequests.push(...pullRequestResults(decision.pull, decision.versions, "unchanged"));
          break;
        case "close": {
          const { pull, marker } = decision;
          if (writes) await updateMarker(remote, pull.number, marker, "closed");
          result.pullRequests.push(...pullRequestResults(pull, offeredVersions(pull.marker), "closed"));
          break;
        }
        case "mark-draft":
          if (writes) await markDraft(remote, decision.pull, decision.marker);
          break;
        case "comment":
          if (writes) await commentOnce(remote, decision.pull.number, decision.key, decision.text);
          break;
        case "restore-labels":
          if (writes) await addLabelsIfNeverLabelled(remote, decision.pull, decision.labels);
          break;
        case "merge-base": {
          const message = `Merge ${base.branch}

${decision.trailer}`;
          if (writes) result.merge = await mergeIntoBranch(fork, decision.pull.branch, base.sha, message);
          break;
        }
        case "skip":
          result.deferred.push(decision.deferral);
          break;
        case "refuse":
          throw decision.failure;
        default:
          decision.kind;
      }
    }
    return result;
  }
  async function markDraft(remote, pull, marker) {
    pull.draft = await convertToDraft(remote, pull);
    await updateMarker(remote, pull.number, marker);
  }
  return { executeDecisions };
};

exports["src/sync/fact-loaders"] = async ($import) => {
  const { existsSync, readFileSync } = await $import("node:fs");
  const { join } = await $import("node:path");
  const { assertFilesMatchBase, listForeignCommits, readBranchHead } = await $import("src/github/api/commits");
  const { PullRequestFiles } = await $import("src/github/api/pull-request-files");
  const { listOpenPullRequests, listPullRequestsFrom, readPullRequest } = await $import("src/github/api/pull-requests");
  const { planRequest } = await $import("src/operations/plan-request");
  const { planReleases } = await $import("src/operations/update");
  const { confirmNewest, versionStatusOf, withCandidates } = await $import("src/operations/upstream/version-status");
  const { shortBlobHash } = await $import("src/sync/publish");
  const { recipePathIn } = await $import("src/sync/repository-context");
  function createFactLoaders(context, options) {
    const { workspace, remote, fork, root } = context;
    const pullFiles = new PullRequestFiles(remote);
    return { ...createReleaseLoaders(context, options), requestedPlan: ({ request }) => planRequestIn(context, request, options), removed: (bump) => isRemovedUpstream(context, bump), recipe({ recipe: name }) {
      const recipe = workspace.editableRecipe(name);
      const versions = recipe?.versions.map(({ version }) => version.text) ?? [];
      return { exists: workspace.has(name), versions, newest: recipe?.releases.at(-1)?.text };
    }, recipeBlob: ({ recipe }) => shortBlobHash(Buffer.from(workspace.file(recipe).text)), filesChanged: ({ files }) => Object.entries(files).some(([path, hash]) => shortBlobHash(readIn(root, path)) !== hash), async checkoutMatchesBase({ recipes }) {
      const paths = context.isOwnClone ? [] : recipes.map((name) => recipePathIn(context, name));
      const files = paths.map((path) => ({ path, before: readIn(root, path) }));
      await assertFilesMatchBase(remote, context.base, files);
      return true;
    }, head: async ({ branch, author }) => await readBranchHead(fork, branch, author) ?? null, mergeable: async ({ number }) => (await readPullRequest(remote, number)).mergeable ?? null, foreignCommits: ({ number }) => listForeignCommits(remote, number), openPulls: async ({ base }) => (await listOpenPullRequests(remote)).filter((pull) => pull.base === base), closedPulls: ({ branch }) => listPullRequestsFrom(context, branch, "closed"), pullsChanging: ({ recipe, among }) => pullFiles.mayChange(recipePathIn(context, recipe), among), addedVersions: async ({ recipe, number }) => versionsAddedBy(await pullFiles.diff(number, recipePathIn(context, recipe))) };
  }
  function createReleaseLoaders(context, options) {
    const confirmed = /* @__PURE__ */ new Map();
    const confirmedRelease = ({ recipe, version }) => {
      const found = confirmed.get(`${recipe}@${version}`);
      if (!found) throw new Error(`${recipe}@${version} is planned before its release is loaded`);
      return found;
    };
    return { async release({ recipe, versions }) {
      const listed = await versionStatusOf(context, context.workspace.read(recipe));
      const { toSpack } = listed.versioning;
      const candidates = listed.newer.filter(({ version: version2 }) => versions.includes(toSpack(version2)));
      const status = await confirmNewest(withCandidates(listed, candidates));
      const { newest: release, waiting } = status;
      if (!release) return { lacks: waiting?.lacks };
      const version = toSpack(release.version);
      confirmed.set(`${recipe}@${version}`, { status, release });
      return { version, published: release.published?.getTime() };
    }, plan: ({ releases }) => planReleases(context, releases.map(confirmedRelease), options) };
  }
  async function planRequestIn(context, request, options) {
    const planned = await planRequest(context, request, options);
    const fetched = await context.fetchRecipeFiles(planned.plan.patches.map(({ holder }) => holder));
    return fetched ? planRequest(context, request, options) : planned;
  }
  async function isRemovedUpstream({ workspace, datasources }, { recipe: name, version }) {
    const recipe = workspace.editableRecipe(name);
    const upstream = recipe && workspace.upstreamOf(recipe);
    return (upstream && await datasources.clientFor(upstream).isRemoved?.(upstream, version)) ?? false;
  }
  function versionsAddedBy(diff) {
    const added = diff.match(/^\+.*/gm)?.join("\n") ?? "";
    const calls = added.matchAll(/^\+\s*version\([\s+]*["']([\w.-]+)["']/gm);
    return [...calls].map(([, version = ""]) => version);
  }
  function readIn(root, path) {
    const file = join(root, path);
    return !path.includes("..") && existsSync(file) ? readFileSync(file) : null;
  }
  return { createFactLoaders, planRequestIn };
};

exports["src/sync/open-repository"] = async ($import) => {
  const { dirname, join, sep } = await $import("node:path");
  const { connect, fullNameOf } = await $import("src/github/api/client");
  const { readBranchHead } = await $import("src/github/api/commits");
  const { explainGitHubError } = await $import("src/github/api/errors");
  const { Checkouts, checkoutRoot } = await $import("src/repo/checkout");
  const { findRepositories, openRepositories } = await $import("src/repo/repository");
  const { readSettings, SETTINGS_FILE, throwSettingError } = await $import("src/repo/settings");
  const { Workspace } = await $import("src/repo/workspace");
  const { asFailure, Failure } = await $import("src/support/errors");
  const { hasTrait } = await $import("src/support/failure-codes");
  const { recipePathIn } = await $import("src/sync/repository-context");
  const SPARSE_PATTERNS = ["package.py", "repo.yaml", "/spack-repo-index.yaml", `/${SETTINGS_FILE}`];
  async function withRepositoryContext(options, job, sharedCheckouts) {
    const remote = connect(options.github, options);
    const checkouts = sharedCheckouts ?? new Checkouts();
    try {
      const { data } = await remote.octokit.repos.get({ owner: remote.owner, repo: remote.repo });
      return await job(await new RepositoryOpener(remote, data, checkouts, options).open());
    } catch (error) {
      throw explainGitHubError(error, remote);
    } finally {
      if (!sharedCheckouts) await checkouts.close();
    }
  }
  class RepositoryOpener {
    remote;
    reply;
    checkouts;
    options;
    origin;
    fetched = /* @__PURE__ */ new Set();
    constructor(remote, reply, checkouts, options) {
      this.remote = remote;
      this.reply = reply;
      this.checkouts = checkouts;
      this.options = options;
      this.origin = { url: reply.clone_url, token: options.token };
    }
    async open() {
      const { remote, reply, options } = this;
      const home = await this.checkOutSettings();
      const { settings } = home;
      const branch = options.base || settings.base || reply.default_branch;
      const isDefault = branch === reply.default_branch;
      const checkout = await blameSetting(home, !options.base && !isDefault && ["base"], () => this.checkOutBase(home, branch));
      const extra = await this.openExtraRepositories(home);
      const own = await this.openOwnRepositories(home, checkout.root);
      const fork = await this.connectFork(home);
      const workspaceOf = (repositories) => new Workspace(repositories, extra, options.registered, settings);
      const context = { datasources: options.datasources, progress: options.progress, remote, fork, branchRepository: fullNameOf(fork).toLowerCase(), settings, root: checkout.root, workspace: workspaceOf(own), isOwnClone: home.clone !== void 0, base: { sha: checkout.sha, tree: checkout.tree, branch, isDefault }, isMember: fork === remote || options.accessTo !== void 0 || reply.permissions?.push === true, hasIssues: reply.has_issues, isBranchFork: reply.fork && this.isSelf(settings.fork), fetchRecipeFiles: (recipes) => this.fetchRecipeFiles(context, checkout, recipes), atRef: async (ref) => {
        const { root, sha, tree } = await this.clone("other", ref);
        const workspace = workspaceOf(this.spackRepositoriesAt(root, settings));
        const base = { sha, tree, branch: ref, isDefault: false };
        return { ...context, root, workspace, isOwnClone: true, base };
      } };
      return context;
    }
    async checkOutSettings() {
      const [local] = this.options.repositories ?? [];
      if (local) {
        const root = checkoutRoot(local.root) ?? local.root;
        return { root, settings: readSettings(root) };
      }
      const clone = await this.clone("default", this.reply.default_branch);
      return { root: clone.root, settings: readSettings(clone.root), clone };
    }
    async checkOutBase({ root, clone }, branch) {
      if (clone) return branch === this.reply.default_branch ? clone : this.clone("base", branch);
      const head = await readBranchHead(this.remote, branch);
      if (head) return { root, sha: head.sha, tree: head.tree };
      throw new Failure("usage", `${this.reply.full_name} has no branch "${branch}"`, { remedy: "name another as the base" });
    }
    async openExtraRepositories(home) {
      const extra = [...this.options.extraRepositories ?? []];
      for (const [i, entry] of home.settings["extra-repos"].entries()) {
        const clone = () => cloneExtraRepository(this.checkouts, this.origin, entry);
        extra.push(...await blameSetting(home, ["extra-repos", i], clone));
      }
      return extra;
    }
    async openOwnRepositories(home, root) {
      const { repositories = [], subdirectory } = this.options;
      if (!home.clone) return repositories;
      const isFromSettings = subdirectory === void 0 && home.settings.directory !== void 0;
      return blameSetting(home, isFromSettings && ["directory"], () => this.spackRepositoriesAt(root, home.settings));
    }
    async connectFork(home) {
      const { remote, options } = this;
      const { accessTo } = options;
      const name = options.fork ?? home.settings.fork;
      if (name === void 0 || this.isSelf(name)) return remote;
      if (!accessTo) return { ...connect(name, options), octokit: remote.octokit };
      return connect(name, await blameSetting(home, !options.fork && ["fork"], () => accessTo(name)));
    }
    async fetchRecipeFiles(context, checkout, recipes) {
      if (!this.options.sparse) return false;
      const missing = recipes.filter((name) => context.workspace.isEditable(name) && !this.fetched.has(name));
      if (missing.length === 0) return false;
      const patterns = missing.map((name) => `/${dirname(recipePathIn(context, name))}/**`);
      await this.checkouts.addSparsePatterns(checkout, this.origin, patterns);
      for (const name of missing) this.fetched.add(name);
      return true;
    }
    clone(purpose, ref) {
      const sparse = this.options.sparse ? SPARSE_PATTERNS : void 0;
      const key = `${fullNameOf(this.remote)} ${purpose}`;
      return this.checkouts.get(key, { ...this.origin, ref, sparse });
    }
    spackRepositoriesAt(root, { directory }) {
      return spackRepositoriesIn(root, this.reply.full_name, this.options.subdirectory ?? directory);
    }
    isSelf(fullName) {
      return fullName?.toLowerCase() === fullNameOf(this.remote).toLowerCase();
    }
  }
  async function blameSetting({ root }, path, open) {
    try {
      return await open();
    } catch (error) {
      const failure = asFailure(error);
      if (!path || !hasTrait(failure, "bad-reference")) throw error;
      return throwSettingError(root, path, failure.problem.replace(/\/\S*respack-\w+\/\w+\//, ""));
    }
  }
  async function cloneExtraRepository(checkouts, origin, entry) {
    const [name = "", ref] = entry.split("@");
    const url = new URL(`../${name}.git`, origin.url).href;
    const { root } = await checkouts.get(`${origin.url} ${entry}`, { ...origin, url, ref });
    return spackRepositoriesIn(root, name);
  }
  function spackRepositoriesIn(root, name, directory) {
    const found = directory ? openRepositories(join(root, directory)) : findRepositories(root);
    if (found.some(({ packages }) => !`${packages}${sep}`.startsWith(root + sep))) throw new Failure("bad-repository", `${name} names a directory outside itself`, { remedy: "mend its repo.yaml" });
    if (found.length > 0) return found;
    throw new Failure("bad-repository", `${name} has no repo.yaml or spack-repo-index.yaml at its top`, { remedy: "name the directory with --repo, or in the settings" });
  }
  return { cloneExtraRepository, withRepositoryContext };
};

exports["src/sync/publish"] = async ($import) => {
  const { assertFilesMatchBase, forcePushPlan, pushPlan } = await $import("src/github/api/commits");
  const { replaceLabels } = await $import("src/github/api/labels");
  const { createPullRequest, readPullRequest, updatePullRequest } = await $import("src/github/api/pull-requests");
  const { pullRequestBody, pullRequestTitle } = await $import("src/github/markdown/pull-request-body");
  const { changedFiles, diffOf } = await $import("src/operations/diff");
  const { gitBlobId } = await $import("src/repo/checkout");
  const { unique } = await $import("src/support/collections");
  const { Failure } = await $import("src/support/errors");
  async function publishPlan(context, decision, { dryRun, runUrl }) {
    const rendered = renderPlan(context, decision, runUrl);
    if (!context.isOwnClone) await assertFilesMatchBase(context.remote, context.base, rendered.files);
    if (dryRun) {
      const open = decision.kind === "update" ? decision.pull : void 0;
      return { pullRequests: resultsOf(decision, rendered, open) };
    }
    if (!await pushBranch(context, decision, rendered)) return "push-rejected";
    const written = await writePullRequest(context, decision, rendered);
    return { pullRequests: resultsOf(decision, rendered, written), written };
  }
  function shortBlobHash(bytes) {
    return bytes ? gitBlobId(bytes).slice(0, 12) : "";
  }
  function renderPlan({ settings, workspace, root }, decision, runUrl) {
    const { recipes, plan, advisories, labels } = decision;
    const files = changedFiles(workspace, plan, root);
    const pinged = settings["ping-maintainers"] ? recipes : [];
    const maintainers = unique(pinged.flatMap((name) => workspace.editableRecipe(name)?.maintainers ?? []));
    const hashes = Object.fromEntries(files.map(({ path, before }) => [path, shortBlobHash(before)]));
    const marker = { ...decision.marker, labels, files: hashes };
    const body = pullRequestBody(recipes, plan, { runUrl, advisories, maintainers, marker });
    return { title: pullRequestTitle(recipes, plan), body, files };
  }
  async function pushBranch({ remote, fork, base, settings }, decision, { title, files }) {
    const { branch, head, trailers, discards } = decision;
    if (decision.kind === "update") await readAgain(remote, decision);
    const commit = { onto: base, files, title, trailers, signOff: settings["sign-off"] };
    return (discards ? forcePushPlan : pushPlan)(fork, branch, head, commit);
  }
  async function writePullRequest(context, decision, { title, body }) {
    const { remote, base, isMember } = context;
    const { branch, labels, draft } = decision;
    if (decision.kind === "create") {
      const pull2 = await createPullRequest(context, branch, base.branch, { title, body, draft });
      if (isMember) await replaceLabels(remote, pull2, [], labels);
      return pull2;
    }
    const { pull } = decision;
    if (isMember) await replaceLabels(remote, pull, pull.marker?.labels ?? [], labels);
    return updatePullRequest(remote, await readAgain(remote, decision), { title, body, draft });
  }
  async function readAgain(remote, { pull, discards }) {
    const current = await readPullRequest(remote, pull.number);
    if (current.isOpen && discards) return { ...current, isTextEdited: false };
    if (current.isOpen && current.isTextEdited === pull.isTextEdited) return current;
    throw new Failure("github", `#${pull.number} was closed or edited meanwhile`, { remedy: "the next run will see to it" });
  }
  function resultsOf({ kind, recipes, plan, draft }, { title, body, files }, pull) {
    const proposal = { title, body, diff: diffOf(files), files: files.map(({ path }) => path), plan };
    return recipes.map((recipe, i) => ({ recipe, version: plan.additions.findLast((addition) => addition.recipe === recipe)?.version ?? "", action: kind === "update" ? "updated" : "opened", number: pull?.number ?? null, url: pull?.url ?? null, draft: pull?.draft ?? draft, proposal: i === 0 ? proposal : void 0 }));
  }
  return { publishPlan, shortBlobHash };
};

exports["src/sync/reconciler"] = async ($import) => {
  const { decidePullRequest } = await $import("src/sync/decide/decide");
  const { addFact } = await $import("src/sync/decide/facts");
  const { executeDecisions } = await $import("src/sync/executor");
  const { createFactLoaders } = await $import("src/sync/fact-loaders");
  class Reconciler {
    context;
    options;
    loaders;
    constructor(context, options) {
      this.context = context;
      this.options = options;
      this.loaders = createFactLoaders(context, options);
    }
    async reconcile(goal, facts = {}) {
      for (const pushRejected of [false, true]) {
        const decisions = await this.decide({ repository: this.context, goal, facts, pushRejected });
        const result = await executeDecisions(this.context, decisions, this.options);
        if (result !== "push-rejected") return { ...result, decisions };
      }
      throw new Error("the rules decided to push again after a rejected push");
    }
    async decide(input) {
      for (; ; ) {
        const step = decidePullRequest(input);
        if ("decisions" in step) return step.decisions;
        await this.load(input.facts, step.missing);
      }
    }
    async load(facts, request) {
      addFact(facts, request, await this.loaders[request.name](request.query));
    }
  }
  return { Reconciler };
};

exports["src/sync/repository-context"] = async ($import) => {
  const { relative, sep } = await $import("node:path");
  function recipePathIn({ root, workspace }, recipe) {
    return relative(root, workspace.pathOf(recipe)).replaceAll(sep, "/");
  }
  return { recipePathIn };
};

exports["src/sync/request"] = async ($import) => {
  const { planRequestIn } = await $import("src/sync/fact-loaders");
  const { Reconciler } = await $import("src/sync/reconciler");
  async function requestPullRequest(context, request, options) {
    const planned = await planRequestIn(context, request, options);
    const { isAutomatic = false } = options;
    const goal = { kind: "open", request, planned, isAutomatic };
    const { pullRequests, deferred } = await new Reconciler(context, options).reconcile(goal);
    const remarks = [...planned.remarks, ...deferred.map(({ message }) => message)];
    return { ...planned, remarks, pullRequests };
  }
  return { requestPullRequest };
};

exports["src/sync/results"] = async ($import) => {
  function pullRequestResults({ number, url, draft }, versions, action) {
    return versions.map((bump) => ({ ...bump, action, number, url, draft }));
  }
  return { pullRequestResults };
};

exports["src/sync/run"] = async ($import) => {
  const { readDashboard } = await $import("src/github/api/dashboard");
  const { explainGitHubError } = await $import("src/github/api/errors");
  const { listOpenPullRequests } = await $import("src/github/api/pull-requests");
  const { NO_DASHBOARD } = await $import("src/github/markdown/dashboard-state");
  const { recipeError } = await $import("src/operations/context");
  const { versioningOf } = await $import("src/operations/upstream/snapshot");
  const { asFailure, isTransient } = await $import("src/support/errors");
  const { hasTrait } = await $import("src/support/failure-codes");
  const { updateDashboard, usesDashboard } = await $import("src/sync/dashboard");
  const { capMessage, initialSyncState, withDecisionApplied, withSlotTaken } = await $import("src/sync/decide/state");
  const { hasNewerRelease, listSyncTargets } = await $import("src/sync/decide/targets");
  const { countReservedSlots } = await $import("src/sync/decide/version-choice");
  const { Reconciler } = await $import("src/sync/reconciler");
  async function reconcilePullRequests(context, upstream, options) {
    const { remote } = context;
    const dashboard = usesDashboard(context) ? await readDashboard(remote) : NO_DASHBOARD;
    const open = await listOpenPullRequests(remote);
    const { maxOpen } = options;
    const state = initialSyncState(context, open, { now: Date.now(), dashboard, maxOpen });
    const tracked = upstream.snapshots.map((snapshot) => ({ snapshot, order: versioningOf(snapshot) }));
    const targets = listSyncTargets(context, state, tracked, open);
    const run = new SyncRun(context, options, state);
    for (const problem of upstream.problems) run.recordProblem(problem);
    const isComplete = await run.reconcileAll(targets);
    const { result, failed } = run;
    const showsResult = usesDashboard(context) && !options.dryRun && options.dashboard !== false;
    if (!isComplete || !showsResult) return result;
    const report = { state: run.state, targets, result, failed };
    return { ...result, dashboard: await updateDashboard(context, report) };
  }
  class SyncRun {
    state;
    result = { pullRequests: [], deferred: [], skipped: [], errors: [] };
    failed = [];
    context;
    options;
    reconciler;
    failureToRetry;
    constructor(context, options, state) {
      this.context = context;
      this.options = options;
      this.state = state;
      this.reconciler = new Reconciler(context, options);
    }
    recordProblem(problem) {
      this.result[hasTrait(problem, "unsupported") ? "skipped" : "errors"].push(problem);
    }
    async reconcileAll(targets) {
      let canContinue = true;
      for (const target of targets) {
        if (!canContinue) break;
        const isCapped = !target.open && capMessage(this.context.settings, this.goalFor(target));
        if (!isCapped) await this.options.assertActive?.();
        try {
          await this.reconcileTarget(target);
        } catch (error) {
          canContinue = this.recordFailure(target, error);
        }
      }
      if (this.failureToRetry) throw this.failureToRetry;
      return canContinue;
    }
    goalFor(target) {
      return { kind: "sync", target, state: this.state };
    }
    async reconcileTarget(target) {
      const { settings } = this.context;
      const facts = {};
      const { decisions, written, pullRequests, deferred } = await this.reconciler.reconcile(this.goalFor(target), facts).finally(() => this.reserveSlots(target, facts));
      for (const decision of decisions) this.state = withDecisionApplied(settings, this.goalFor(target), decision, written);
      this.result.pullRequests.push(...pullRequests);
      this.result.deferred.push(...deferred);
      for (const pull of pullRequests) this.options.onPullRequest?.(pull);
    }
    reserveSlots(target, facts) {
      const repository = this.context;
      const count = countReservedSlots({ repository, goal: this.goalFor(target), facts });
      for (let i = 0; i < count; i++) this.state = withSlotTaken(repository.settings, this.goalFor(target));
    }
    recordFailure({ members, open }, error) {
      const { options, context, state } = this;
      const explained = explainGitHubError(error, context.remote);
      const isFromGitHub = explained !== error;
      const failure = asFailure(explained);
      if (failure.retryAt && options.assertActive) throw failure;
      const member = members.find(hasNewerRelease) ?? members[0];
      const recipe = member?.recipe ?? open?.marker?.recipe ?? "";
      const version = member?.eligible.at(-1) ?? "";
      const problem = recipeError(recipe, failure);
      this.recordProblem(problem);
      this.failed.push({ recipe, version, reason: "failed", message: problem.message });
      const failedBefore = state.dashboard.state.notes.some((note) => note.recipe === recipe && note.reason === "failed");
      if (options.willRetry && isTransient(failure) && (isFromGitHub || !failedBefore)) this.failureToRetry ??= failure;
      return !isFromGitHub || failure.code === "github";
    }
  }
  return { reconcilePullRequests };
};

exports["src/sync/summary"] = async ($import) => {
  const { plural } = await $import("src/support/text");
  function summarizeSync({ pullRequests, deferred, skipped, errors }, dryRun) {
    const verbs = dryRun ? { opened: "Would open", updated: "Would update", closed: "Would close", unchanged: "Already open" } : { opened: "Opened", updated: "Updated", closed: "Closed", unchanged: "Already open" };
    const backlog = deferred.filter(({ reason }) => reason === "cap");
    const lines = [...pullRequests.map(({ action, recipe, version, url, draft }) => [`${verbs[action]}: ${recipe} ${version}`, draft && "(draft)", url].filter(Boolean).join(" ")), ...deferred.filter(({ reason }) => reason !== "cap").map(({ recipe, message }) => `Left: ${recipe}: ${message}`), ...skipped.map(({ message }) => `Skipped: ${message}`), ...backlog.slice(0, 1).map(({ message }) => `Left for later: ${plural(backlog.length, "recipe")}, as ${message}`)];
    return lines.length + errors.length > 0 ? lines : ["Nothing to offer."];
  }
  return { summarizeSync };
};

exports["src/sync/sync"] = async ($import) => {
  const { connect } = await $import("src/github/api/client");
  const { editableRecipes } = await $import("src/operations/recipe-request");
  const { checkUpstreams } = await $import("src/operations/upstream/check-upstreams");
  const { takeSnapshot } = await $import("src/operations/upstream/snapshot");
  const { asFailure, Failure } = await $import("src/support/errors");
  const { reportSettingsError } = await $import("src/sync/dashboard");
  const { withRepositoryContext } = await $import("src/sync/open-repository");
  const { reconcilePullRequests } = await $import("src/sync/run");
  async function syncRepository(options) {
    if (!options.token && !options.dryRun) {
      const remedy = "set GITHUB_TOKEN, or use --dry-run";
      throw new Failure("refused", "opening pull requests needs a token", { remedy });
    }
    try {
      return await withRepositoryContext(options, async (context) => {
        const names = followedRecipes(context, options.recipes);
        const checks = await checkUpstreams(context, names, snapshotOptions(context));
        const snapshots = checks.flatMap(({ value }) => value ?? []);
        const problems = checks.flatMap(({ problem }) => problem ?? []);
        return reconcilePullRequests(context, { snapshots, problems }, options);
      });
    } catch (error) {
      const failure = asFailure(error);
      if (failure.code === "bad-settings" && options.dashboard !== false && !options.dryRun) await reportSettingsError(connect(options.github, options), failure).catch(() => void 0);
      throw error;
    }
  }
  function followedRecipes({ workspace, settings }, globs = []) {
    const allowed = new Set(workspace.names(settings.recipes, workspace.own));
    return globs.length > 0 ? editableRecipes(workspace, globs).filter((name) => allowed.has(name)) : [...allowed];
  }
  function snapshotOptions(context) {
    const logins = context.settings["maintained-by"].map((login) => login.replace(/^@/, "").toLowerCase());
    const follows = ({ maintainers }) => maintainers.some((login) => logins.includes(login.toLowerCase()));
    return { summarize: (status) => takeSnapshot(context, status), follows: logins.length > 0 ? follows : void 0 };
  }
  return { followedRecipes, snapshotOptions, syncRepository };
};
