import type { RecipeTemplate } from "../../model/ecosystem.ts";
import { code } from "../../model/report.ts";

/** Words that mark an extra as being for the project's developers. */
const FOR_DEVELOPERS =
  /(^|-)((py|unit|doc)?test(s|ing)?|(all)?dev(el(op(ment|er)?)?|env)?|docs?|documentation|lint(ers?|ing)?|typ(es?|ing|echeck(ing)?)|checks?|checking|cov(er(age)?)?|bench(mark(s|ing)?)?|build|release|examples?|mypy|style|formatting|stubs?|ci|qa|pre-?commit)(-|$)/;

export const pythonTemplate: RecipeTemplate = {
  baseClass: "PythonPackage",
  module: "python",
  defaults: (project) => ({
    summary: `The Python package ${project}`,
    homepage: `https://pypi.org/project/${project}/`,
  }),
  sourceAttributes({ project, filename, url, git }): Record<string, string> {
    if (git) return { url, git };
    return filename.endsWith(".whl")
      ? { url, list_url: `https://pypi.org/simple/${project}/` }
      : { pypi: `${project}/${filename}` };
  },
  isForDevelopers: (extra) => FOR_DEVELOPERS.test(extra),
  review({ git, manifest }, report) {
    const fromGit = manifest.metadata?.build.declared.find(({ project }) =>
      /^(setuptools-scm|hatch-vcs|flit-scm|versioningit)$/.test(project),
    );
    if (!git || !fromGit) return;
    const message = `${code(fromGit.project)} takes the version from git, which a tag's archive may lack. The build may need it set.`;
    report.review("version-from-git", message, { evidence: [fromGit.evidence] });
  },
};
