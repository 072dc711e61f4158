"use strict";
const $meta = { url: require("node:url").pathToFileURL(__filename).href };

exports["src/library/index"] = async ($import) => {
  const { check } = await $import("src/operations/check");
  const { create } = await $import("src/operations/create");
  const { changedFiles, diffOf } = await $import("src/operations/diff");
  const { parseRecipeRequest } = await $import("src/operations/recipe-request");
  const { update } = await $import("src/operations/update");
  const { Datasources } = await $import("src/operations/upstream/datasources");
  const { versionsToVerify } = await $import("src/operations/verify/requests");
  const { verifyWithSpack } = await $import("src/operations/verify/verify");
  const { toFileChanges, writeFiles } = await $import("src/repo/apply");
  const { checkoutRoot } = await $import("src/repo/checkout");
  const { openRepositories } = await $import("src/repo/repository");
  const { Workspace } = await $import("src/repo/workspace");
  const { Failure } = await $import("src/support/errors");
  function planUpdate(recipes, options) {
    return propose(options, (context) => update(context, recipes.map(parseRecipeRequest), options));
  }
  function planCreate(project, options) {
    return propose(options, (context) => create(context, project, options));
  }
  function planCheck(recipes, options) {
    const fix = options.fix === true;
    return propose(options, (context) => check(context, recipes.map(parseRecipeRequest), { ...options, fix }));
  }
  function apply({ files }) {
    writeFiles(files.map((file) => ({ ...file, before: file.before && Buffer.from(file.before), after: Buffer.from(file.after) })));
  }
  async function verify(recipes, options) {
    const { env = process.env, build, logDirectory } = options;
    const workspace = workspaceOf(options);
    const { versions, errors } = versionsToVerify(workspace, recipes.map(parseRecipeRequest));
    const verification = await verifyWithSpack(workspace, versions, env, { build, logDirectory });
    return { verification, errors };
  }
  function workspaceOf({ repo, extraRepos = [] }) {
    return new Workspace(openRepositories(repo), extraRepos.flatMap(openRepositories));
  }
  async function propose(options, job) {
    const { indexUrl, env = process.env } = options;
    const workspace = workspaceOf(options);
    const { settings } = workspace;
    const datasources = await Datasources.open({ indexUrl, env });
    datasources.configure(settings);
    const { plan, errors } = await job({ workspace, datasources }).finally(() => datasources.close());
    const { root } = workspace.own[0];
    const diff = diffOf(changedFiles(workspace, plan, checkoutRoot(root) ?? root));
    return { plan, diff, files: toFileChanges(workspace, plan), errors };
  }
  return { Failure, apply, planCheck, planCreate, planUpdate, verify };
};
