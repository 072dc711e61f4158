"use strict";
const $meta = { url: require("node:url").pathToFileURL(__filename).href };

exports["src/action/inputs"] = async ($import) => {
  const { getInput } = await $import("vendor/actions-core");
  const z = await $import("vendor/zod");
  const { Failure } = await $import("src/support/errors");
  const ROLES = ["sync", "comment", "check", "update", "create", "release"];
  const words = (separator) => z.string().default("").transform((text) => text.split(separator).map((word) => word.trim()).filter(Boolean));
  const whole = z.string().regex(/^\d+$/, "must be a whole number").transform(Number);
  const flag = z.stringbool("must be true or false").default(false);
  const ActionInputs = z.object({ command: z.enum(ROLES, `must be one of ${ROLES.join(", ")}`).optional(), token: z.string().optional(), recipes: words(/\s+|,(?![^{]*\}|\d)/), project: z.string().optional(), version: z.string().optional(), repository: z.string().optional(), fork: z.string().optional(), repo: z.string().optional(), "extra-repos": words(/\n/), "index-url": z.string().optional(), base: z.string().optional(), "max-open": whole.optional(), "max-conversions": z.string().regex(/^(-1|[1-9]\d*)$/, "must be 1 or more, or -1").transform(Number).optional(), "wait-minutes": z.string().regex(/^\d+(\.\d+)?$/, "must be a number").transform(Number).default(30), "fail-on-fault": flag, "workspace-only": flag, "dry-run": flag });
  function readInputs() {
    const given = Object.keys(ActionInputs.shape).map((name) => [name, getInput(name.replaceAll("-", "_")) || void 0]);
    const { data, error } = ActionInputs.safeParse(Object.fromEntries(given));
    if (data) return data;
    throw new Failure("usage", error.issues.map(({ path, message }) => `the input ${path.join()} ${message}`).join("; "));
  }
  return { ROLES, readInputs };
};

exports["src/action/log"] = async ($import) => {
  const { randomUUID } = await $import("node:crypto");
  const { error, info, notice, warning } = await $import("vendor/actions-core");
  const { oneLine } = await $import("src/support/text");
  const escapeCommands = (text) => oneLine(text).replaceAll("##[", "## [");
  function printUntrusted(lines) {
    const token = randomUUID();
    info([`::stop-commands::${token}`, ...lines, `::${token}::`].join("\n"));
  }
  function annotate({ severity, message, reason, line, evidence }, file, strict) {
    const cited = evidence.slice(0, 3).map((evidence2) => `${evidence2.file}: ${evidence2.text}`);
    const report = severity === "note" ? notice : strict ? error : warning;
    report([message, ...cited].map(escapeCommands).join("\n"), { file: escapeCommands(file), startLine: line ?? 1, title: `respack: ${reason}` });
  }
  function failStep(message) {
    error(escapeCommands(message));
    process.exitCode = 1;
  }
  return { annotate, failStep, printUntrusted };
};

exports["src/action/main"] = async ($import) => {
  const { randomUUID } = await $import("node:crypto");
  const { writeFileSync } = await $import("node:fs");
  const { tmpdir } = await $import("node:os");
  const { join } = await $import("node:path");
  const { setOutput, setSecret } = await $import("vendor/actions-core");
  const { context } = await $import("vendor/actions-github");
  const { joinPlans } = await $import("src/model/plan");
  const { cleanUpOnSignals } = await $import("src/net/temporary");
  const { unique } = await $import("src/support/collections");
  const { asFailure, Failure } = await $import("src/support/errors");
  const { readInputs } = await $import("src/action/inputs");
  const { failStep, printUntrusted } = await $import("src/action/log");
  const { runRelease } = await $import("src/action/release");
  const { runCheck, runComment, runCreate, runSync, runUpdate } = await $import("src/action/roles");
  const { ActionRun } = await $import("src/action/run");
  const { writeSummary } = await $import("src/action/summary");
  const MAX_OUTPUT_LENGTH = 1e5;
  const RUNNERS = { sync: runSync, comment: runComment, check: runCheck, update: runUpdate, create: runCreate, release: runRelease };
  const BY_EVENT = /* @__PURE__ */ new Map([["schedule", "sync"], ["workflow_dispatch", "sync"], ["issue_comment", "comment"], ["pull_request", "check"], ["pull_request_target", "check"], ["release", "release"]]);
  function roleOf(inputs) {
    const role = inputs.command ?? BY_EVENT.get(context.eventName);
    if (!role) throw new Failure("usage", `respack has no job for the event "${context.eventName}"`, { remedy: "set the input command" });
    if (inputs["workspace-only"] && role !== "update" && role !== "create") throw new Failure("usage", "workspace-only is for update and create", { remedy: "set the input command" });
    return role;
  }
  async function report({ text, lines = [text], errors = [], pullRequests = [], files = [], plan = joinPlans([]) }, dryRun) {
    printUntrusted([...dryRun ? pullRequests.flatMap(({ proposal }) => proposal?.diff ?? []) : [], ...lines]);
    const pulls = pullRequests.map(({ proposal: _, ...pull }) => pull);
    const first = pulls.find(({ action }) => action !== "closed");
    const { additions, changes, patches, findings } = plan;
    const json = JSON.stringify({ additions, changes, patches, findings });
    const file = join(process.env.RUNNER_TEMP ?? tmpdir(), `respack-plan-${randomUUID()}.json`);
    writeFileSync(file, json);
    setOutput("pull-requests", JSON.stringify(pulls));
    setOutput("pull-request-number", first?.number ?? "");
    setOutput("pull-request-url", first?.url ?? "");
    setOutput("changed-files", JSON.stringify(unique(files)));
    setOutput("plan", Buffer.byteLength(json) > MAX_OUTPUT_LENGTH ? "" : json);
    setOutput("plan-file", file);
    await writeSummary({ text, errors, findings });
    errors.forEach(failStep);
  }
  cleanUpOnSignals(failStep);
  try {
    const inputs = readInputs();
    const index = inputs["index-url"] ?? "";
    const password = URL.canParse(index) && new URL(index).password;
    if (password) setSecret(password);
    await report(await RUNNERS[roleOf(inputs)](new ActionRun(inputs)), inputs["dry-run"]);
  } catch (error) {
    const { message } = asFailure(error);
    failStep(message);
    await writeSummary({ errors: [message] }).catch(() => void 0);
  }
};

exports["src/action/release"] = async ($import) => {
  const { setTimeout: sleep } = await $import("node:timers/promises");
  const { context } = await $import("vendor/actions-github");
  const z = await $import("vendor/zod");
  const { openPullRequestFor } = await $import("src/comments/additions");
  const { connect } = await $import("src/github/api/client");
  const { ensureFork } = await $import("src/github/api/fork");
  const { findRecipe } = await $import("src/operations/recipe-request");
  const { readEditable } = await $import("src/operations/update");
  const { namedRelease, versionStatusOf } = await $import("src/operations/upstream/version-status");
  const { asFailure, Failure } = await $import("src/support/errors");
  const { hasTrait } = await $import("src/support/failure-codes");
  const BUILTIN = "spack/spack-packages";
  const NOT_SENT = { text: "A draft or a pre-release is not sent." };
  const ReleaseEvent = z.object({ tag_name: z.string(), prerelease: z.boolean(), draft: z.boolean() });
  async function runRelease(run) {
    const { inputs, options } = run;
    const { data: release } = ReleaseEvent.safeParse(context.payload.release);
    const tag = inputs.version ?? release?.tag_name;
    if (!tag) throw new Failure("usage", "release needs the event release, or the input version");
    if (!inputs.version && (release?.prerelease || release?.draft)) return NOT_SENT;
    run.requireToken();
    const github = inputs.repository ?? BUILTIN;
    const fork = inputs.fork ?? (options.dryRun ? void 0 : await ensureFork(connect(github, run.access), run.access.pace));
    return run.withRepository({ github, fork, sparse: true }, async (repository) => {
      const given = inputs.recipes.length > 0 ? inputs.recipes : [context.repo.repo];
      const names = given.map((name) => requireRecipe(repository, github, name));
      const timeout = inputs["wait-minutes"] * 6e4;
      const update = [];
      for (const name of names) {
        const { version, prerelease } = await waitForRelease(repository, name, tag, timeout);
        if (prerelease && !inputs.version) return NOT_SENT;
        update.push({ name, versions: [version], newest: false });
      }
      await repository.fetchRecipeFiles(names);
      return openPullRequestFor({ context: repository, options: { ...options, isAutomatic: true } }, { update });
    });
  }
  async function waitForRelease(repository, name, tag, timeout) {
    const recipe = readEditable(repository.workspace, name);
    const suffixes = [...tag.matchAll(/(?<=^|[-_/@v])\d/gi)].map(({ index }) => tag.slice(index));
    for (const end = Date.now() + timeout; ; await sleep(Math.min(timeout / 20, 2e4))) {
      try {
        const status = await versionStatusOf(repository, recipe);
        const version = status.isOnIndex && suffixes.find((text) => status.versioning.parse(text));
        const release = namedRelease(status, version || tag);
        const { lacks, prerelease = release.prerelease } = await release.confirm?.() ?? {};
        if (!lacks) return { ...release, prerelease };
        throw new Failure("unusable-release", `${name}: ${release.version} ${lacks}`);
      } catch (error) {
        const failure = asFailure(error);
        if (!hasTrait(failure, "unpublished")) throw error;
        if (Date.now() < end) continue;
        const remedy = "upload it first, raise wait-minutes, or name it in the input version";
        throw new Failure(failure.code, failure.problem, { remedy });
      }
    }
  }
  function requireRecipe({ workspace }, github, given) {
    const name = findRecipe(workspace, given);
    if (name) return name;
    throw new Failure("unknown-recipe", `${github} has no recipe ${given}`, { remedy: "name it in the input recipes" });
  }
  return { runRelease };
};

exports["src/action/roles"] = async ($import) => {
  const { context } = await $import("vendor/actions-github");
  const z = await $import("vendor/zod");
  const { openPullRequestFor } = await $import("src/comments/additions");
  const { checkPullRequest } = await $import("src/comments/checks");
  const { parseCommentEvent } = await $import("src/comments/comment");
  const { acknowledgeComment, answerComment, isMistyped } = await $import("src/comments/dispatch");
  const { readPullRequestHead } = await $import("src/comments/pull-request-head");
  const { connect } = await $import("src/github/api/client");
  const { explainGitHubError } = await $import("src/github/api/errors");
  const { readPullRequest } = await $import("src/github/api/pull-requests");
  const { codeSpan } = await $import("src/github/markdown/format");
  const { describePlan } = await $import("src/github/markdown/plan-sections");
  const { joinPlans, openFindings } = await $import("src/model/plan");
  const { changedFiles, diffOf } = await $import("src/operations/diff");
  const { planRequest } = await $import("src/operations/plan-request");
  const { parseRecipeRequest } = await $import("src/operations/recipe-request");
  const { applyPlan } = await $import("src/operations/update");
  const { Checkouts } = await $import("src/repo/checkout");
  const { readSettings } = await $import("src/repo/settings");
  const { Failure } = await $import("src/support/errors");
  const { oneLine, plural } = await $import("src/support/text");
  const { recipePathIn } = await $import("src/sync/repository-context");
  const { summarizeSync } = await $import("src/sync/summary");
  const { syncRepository } = await $import("src/sync/sync");
  const { annotate } = await $import("src/action/log");
  const MAX_SUMMARY_LINES = 500;
  const describeEdits = (plan) => describePlan({ ...plan, findings: [] });
  async function runSync(run) {
    const { inputs, options } = run;
    run.requireToken();
    const repositories = run.github === run.workflowRepository ? run.localRepositories : [];
    const result = await run.withDatasources((datasources) => syncRepository({ ...run.repositoryOptions(datasources), ...options, repositories, recipes: inputs.recipes, maxOpen: inputs["max-open"] }));
    const lines = summarizeSync(result, options.dryRun).map(oneLine);
    const errors = result.errors.map(({ message }) => message);
    const items = lines.slice(0, MAX_SUMMARY_LINES).map((line) => `- ${codeSpan(line)}`);
    const left = lines.length - items.length;
    const text = [...items, ...left > 0 ? [`- The step's log has ${plural(left, "more line")}.`] : []].join("\n");
    const proposals = result.pullRequests.flatMap(({ proposal }) => proposal ?? []);
    const plan = joinPlans(proposals.map((proposal) => proposal.plan));
    return { text, lines, errors, plan, pullRequests: result.pullRequests, files: proposals.flatMap(({ files }) => files) };
  }
  async function runComment(run) {
    const comment = parseCommentEvent(context.payload);
    if (!comment) return { text: "The comment has no command for respack." };
    run.requireToken();
    const remote = connect(run.workflowRepository, run.access);
    const { options } = run;
    const host = { remote, options, willRetry: false, isAnonymousDryRun: options.dryRun && !run.inputs.token, withContext: (base, job) => run.withRepository({ github: run.workflowRepository, base: base ?? run.inputs.base }, job) };
    if (!options.dryRun) await acknowledgeComment(remote, comment).catch((error) => Promise.reject(explainGitHubError(error, remote)));
    const replies = await answerComment(host, comment);
    return { text: replies.map(({ text }) => text).join("\n\n") || "That has been answered already.", plan: joinPlans(replies.flatMap(({ plan }) => plan ?? [])), pullRequests: replies.flatMap(({ pullRequests }) => pullRequests ?? []), files: replies.flatMap(({ files }) => files ?? []), errors: replies.flatMap(({ failure }) => failure && !isMistyped(failure) ? failure.message : []) };
  }
  async function runCheck(run) {
    const number = z.object({ number: z.number() }).safeParse(context.payload.pull_request).data?.number;
    if (!number) throw new Failure("usage", "check needs a pull request", { remedy: "run it on the event pull_request" });
    const remote = connect(run.workflowRepository, run.access);
    const pull = await readPullRequest(remote, number).catch((error) => Promise.reject(explainGitHubError(error, remote)));
    return run.withRepository({ github: run.workflowRepository, base: pull.base }, async (repository) => {
      const head = await readPullRequestHead(repository, pull);
      const { plan, lead, failed } = await checkPullRequest(head, { fix: false });
      const strict = run.inputs["fail-on-fault"];
      for (const finding of plan.findings) annotate(finding, recipePathIn(head.context, finding.recipe), strict);
      const faults = openFindings(plan).length;
      const errors = [...failed.map(({ message }) => message), ...faults > 0 ? [`${plural(faults, "fault")} in the changed recipes`] : []];
      return { plan, text: `${lead}

${describeEdits(plan)}`, lines: [lead, describePlan(plan)], errors: strict ? errors : [] };
    });
  }
  function runUpdate(run) {
    const { recipes } = run.inputs;
    if (recipes.length === 0) throw new Failure("usage", "update needs the input recipes");
    return runRequest(run, { update: recipes.map(parseRecipeRequest) });
  }
  function runCreate(run) {
    const { project } = run.inputs;
    if (!project) throw new Failure("usage", "create needs the input project");
    return runRequest(run, { create: project });
  }
  function runRequest(run, request) {
    const { options, inputs } = run;
    if (inputs["workspace-only"]) return editWorkspace(run, request);
    run.requireToken();
    return run.withRepository({}, (repository) => openPullRequestFor({ context: repository, options }, request));
  }
  async function editWorkspace(run, request) {
    const { options } = run;
    if (run.localRepositories.length === 0 && !readSettings(run.workspace).directory) throw new Failure("usage", "workspace-only needs a Spack repository in the workspace", { remedy: "add actions/checkout, or set the input repo" });
    const checkouts = new Checkouts();
    try {
      const workspace = await run.localWorkspace(checkouts);
      const { plan, remarks } = await run.withDatasources((datasources) => planRequest({ workspace, datasources: datasources.configure(workspace.settings) }, request, options));
      const files = changedFiles(workspace, plan, run.workspace);
      if (!options.dryRun) applyPlan(workspace, plan);
      const text = [describeEdits(plan), ...remarks.map(codeSpan)].join("\n\n");
      return { plan, text, lines: [diffOf(files), ...remarks], files: files.map(({ path }) => path) };
    } finally {
      await checkouts.close();
    }
  }
  return { runCheck, runComment, runCreate, runSync, runUpdate };
};

exports["src/action/run"] = async ($import) => {
  const { existsSync } = await $import("node:fs");
  const { resolve } = await $import("node:path");
  const { context } = await $import("vendor/actions-github");
  const { Datasources } = await $import("src/operations/upstream/datasources");
  const { checkoutRoot } = await $import("src/repo/checkout");
  const { findRepositories, openRepositories } = await $import("src/repo/repository");
  const { readSettings } = await $import("src/repo/settings");
  const { Workspace } = await $import("src/repo/workspace");
  const { Failure } = await $import("src/support/errors");
  const { cloneExtraRepository, withRepositoryContext } = await $import("src/sync/open-repository");
  class ActionRun {
    inputs;
    workspace = process.env.GITHUB_WORKSPACE ?? process.cwd();
    workflowRepository = `${context.repo.owner}/${context.repo.repo}`;
    github;
    constructor(inputs) {
      this.inputs = inputs;
      this.github = inputs.repository ?? this.workflowRepository;
    }
    get access() {
      const pace = Number(process.env.RESPACK_PACE_MS) || void 0;
      return { token: this.inputs.token, apiUrl: context.apiUrl, pace };
    }
    requireToken() {
      if (this.inputs.token || this.inputs["dry-run"]) return;
      throw new Failure("refused", "writing to GitHub needs a token", { remedy: "check that the secret in the input token exists, or set the input dry-run" });
    }
    get options() {
      const { inputs, workflowRepository } = this;
      const runUrl = context.runId ? `${context.serverUrl}/${workflowRepository}/actions/runs/${context.runId}` : void 0;
      return { dryRun: inputs["dry-run"], maxConversions: inputs["max-conversions"], runUrl };
    }
    get localRepositories() {
      const { repo } = this.inputs;
      const path = resolve(this.workspace, repo ?? ".");
      return !existsSync(path) ? [] : repo ? openRepositories(path) : findRepositories(path);
    }
    get extraRepositories() {
      return this.inputs["extra-repos"].flatMap((path) => openRepositories(resolve(this.workspace, path)));
    }
    async localWorkspace(checkouts) {
      const [first] = this.localRepositories;
      const root = (first && checkoutRoot(first.root)) ?? this.workspace;
      const settings = readSettings(root);
      const own = settings.directory && !this.inputs.repo ? openRepositories(resolve(root, settings.directory)) : this.localRepositories;
      const extra = this.extraRepositories;
      const host = { url: `${context.serverUrl}/${this.workflowRepository}.git`, token: this.inputs.token };
      for (const entry of settings["extra-repos"]) extra.push(...await cloneExtraRepository(checkouts, host, entry));
      return new Workspace(own, extra, [], settings);
    }
    repositoryOptions(datasources) {
      const { inputs, github, extraRepositories } = this;
      const { base, fork, repo: subdirectory } = inputs;
      return { ...this.access, github, datasources, base, fork, subdirectory, extraRepositories };
    }
    async withDatasources(job) {
      const { token, "index-url": indexUrl } = this.inputs;
      const datasources = await Datasources.open({ indexUrl, env: { ...process.env, GITHUB_TOKEN: token } });
      return job(datasources).finally(() => datasources.close());
    }
    withRepository(overrides, job) {
      return this.withDatasources((datasources) => withRepositoryContext({ ...this.repositoryOptions(datasources), ...overrides }, job));
    }
  }
  return { ActionRun };
};

exports["src/action/summary"] = async ($import) => {
  const { summary } = await $import("vendor/actions-core");
  const { codeSpan, findingText, foldedQuote } = await $import("src/github/markdown/format");
  const { rejectionLines } = await $import("src/plan/patches/wording");
  const { unique } = await $import("src/support/collections");
  const { oneLine, plural } = await $import("src/support/text");
  const { printUntrusted } = await $import("src/action/log");
  const MAX_BYTES = 2 ** 20 - 4096;
  async function writeSummary(report) {
    if (!process.env.GITHUB_STEP_SUMMARY) return;
    const { markdown, omitted } = renderSummary(report);
    if (omitted.length > 0) printUntrusted(omitted.map(oneLine));
    await summary.addRaw(markdown).write();
  }
  function renderSummary({ text = "", errors, findings = [] }) {
    const omitted = [];
    let room = MAX_BYTES;
    const take = (markdown) => {
      const size = Buffer.byteLength(markdown) + 1;
      if (size > room) return false;
      room -= size;
      return true;
    };
    const section = (title, items) => {
      const shown = [];
      for (const item of items) (take(item) ? shown : omitted).push(item);
      const left = items.length - shown.length;
      const note = left > 0 ? `The step's log has ${plural(left, "more item")}.` : "";
      return items.length > 0 ? [`### ${title}`, shown.join("\n"), note] : [];
    };
    const open = (severity) => findings.filter((finding) => !finding.fixed && finding.severity === severity).map(findingItem);
    const failed = section("Errors", errors.map((message) => `- Failed: ${codeSpan(message)}`));
    const review = section("Needs a person", open("review"));
    const lead = take(text) ? text : "The report is too long; see the step's log.";
    const blocks = ["### respack", lead, ...failed, ...review, ...section("Notes", open("note"))];
    return { markdown: `${blocks.filter(Boolean).join("\n\n")}
`, omitted };
  }
  function findingItem({ recipe, version, line, message, evidence, rejection }) {
    const subject = codeSpan(version ? `${recipe}@${version}` : recipe);
    const places = unique(evidence.flatMap(({ file, line: line2 }) => line2 ? `${file}:${line2}` : []));
    const cited = places.length > 0 ? ` (${places.slice(0, 3).map(codeSpan).join(", ")})` : "";
    const item = `- ${subject}${line ? `, line ${line}` : ""}: ${findingText(message)}${cited}`;
    if (!rejection?.hunk) return item;
    const hunk = [rejection.file, ...rejectionLines(rejection)].join("\n");
    return [item, "", ...foldedQuote("The hunk that fails", hunk), ""].join("\n");
  }
  return { renderSummary, writeSummary };
};
