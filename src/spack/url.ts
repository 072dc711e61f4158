import { normalizeName } from "../python/version.ts";
import { tryParse } from "../support/errors.ts";
import {
  asString,
  asStrings,
  Builtin,
  Namespace,
  textOf,
  UNKNOWN,
  type Value,
} from "../syntax/values.ts";
import { Closure } from "../syntax/walker.ts";
import type { Recipe } from "./recipe.ts";
import { Version } from "./version.ts";
import { satisfiesFunction, VersionModel } from "./version-model.ts";

const PYPI_FILES = "https://files.pythonhosted.org/packages";
const VCS_ARGUMENTS = ["git", "branch", "tag", "commit", "hg", "svn", "revision", "cvs"];

/** The address under which PyPI redirects to a file, given its exact name. */
export function pypiUrl(project: string, filename: string): string {
  const kind = filename.endsWith(".whl") ? filename.split("-").at(-3) : "source";
  return `${PYPI_FILES}/${kind}/${project.charAt(0)}/${project}/${filename}`;
}

export function filenameOf(url: string): string {
  const name =
    url
      .replace(/[?#].*/, "")
      .split("/")
      .at(-1) ?? "";
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The normalised name of the project, if the URL is that of a file on PyPI. */
export function pypiProjectOf(url: string): string | undefined {
  const host =
    /^https?:\/\/(?:files\.pythonhosted\.org|(?:www\.)?pypi\.(?:io|org|python\.org))\/packages\/(.*)/;
  const path = host.exec(url)?.[1]?.split("/");
  if (!path) return undefined;
  const named = path.length === 4 && path[1]?.length === 1;
  const name = named ? path[2] : /^(.+?)-v?\d[^-]*(?:-.*\.whl)?$/.exec(filenameOf(url))?.[1];
  return name && /^[\w.-]+$/.test(name) ? normalizeName(name) : undefined;
}

/** The class's `url`, its own or the one that `pypi` stands for. */
export function classUrl(recipe: Recipe): Value | undefined {
  const pypi = recipe.attribute("pypi");
  const implied =
    typeof pypi === "string" ? `${PYPI_FILES}/source/${pypi.charAt(0)}/${pypi}` : pypi;
  return recipe.attribute("url") ?? implied ?? asStrings(recipe.attribute("urls"))?.[0];
}

export function isFetchedByVcs(recipe: Recipe, version: Version): boolean {
  const args = recipe.entryOf(version)?.directive.args;
  return VCS_ARGUMENTS.some((name) => args?.has(name));
}

/** The URL that Spack downloads for a version, listed or not. Undefined where reading cannot tell. */
export function urlOf(recipe: Recipe, version: Version): string | undefined {
  const own = recipe.entryOf(version)?.directive.args.get("url");
  if (own !== undefined) return asString(own);
  const custom = tryParse(() => callMethod(recipe, "url_for_version", version) ?? null);
  return custom === null ? defaultUrl(recipe, version) : asString(custom);
}

function callMethod(recipe: Recipe, name: string, version: Version): Value | undefined {
  const method = recipe.attribute(name);
  if (method === undefined) return undefined;
  const own = method instanceof Closure && method.walker === recipe.walker;
  if (!own) return UNKNOWN;
  const model = new VersionModel(version);
  const spec = new Namespace((key) =>
    key === "satisfies" ? satisfiesFunction(version) : key === "version" ? model : undefined,
  );
  const self = new Namespace((key) => {
    if (key === "url") return classUrl(recipe);
    const value = key === "spec" ? spec : key === "version" ? model : recipe.attribute(key);
    return value instanceof Closure ? undefined : value;
  });
  const overridden = recipe.class.lineage.filter(({ scope }) => scope.names.has(name)).length > 1;
  const standard = new Builtin(({ positional: [given] }) => {
    const text = textOf(given);
    if (overridden || name !== "url_for_version" || !text) return UNKNOWN;
    return defaultUrl(recipe, new Version(text)) ?? UNKNOWN;
  });
  const inherited = new Namespace((key) => (key === name ? standard : undefined));
  return recipe.walker.callMethod(method.def, self, inherited, model);
}

/** Spack's own `url_for_version`: the class's URL, else the nearest version's, with the version put in. */
function defaultUrl(recipe: Recipe, version: Version): string | undefined {
  const others = recipe.versions.filter(({ directive }) => directive.args.has("url"));
  const nearest = others.find((entry) => entry.version.compare(version) <= 0) ?? others.at(-1);
  const template = asString(classUrl(recipe) ?? nearest?.directive.args.get("url"));
  const spelled = textOf(callMethod(recipe, "url_version", version) ?? version.text);
  const old = template && versionIn(filenameOf(template));
  return old && spelled ? template.replaceAll(old, spelled) : undefined;
}

/**
 * The version that Spack sees in the name of an sdist or a wheel. Spack's guess goes astray where
 * a word of the project's name looks like a version or a Python tag, so there it is unknown.
 */
function versionIn(filename: string): string | undefined {
  const stem = /^(.*?)(?:-(?:py|cp)[23].*\.whl|\.(?:tar\.\w+|tgz|zip))$/.exec(filename)?.[1];
  const bare = /^v?(\d[\d.]*)$/.exec(stem ?? "")?.[1];
  if (bare) return bare;
  const [, name, version] = /^([a-zA-Z][\w.+-]*)-v?(\d[\da-zA-Z.]*)$/.exec(stem ?? "") ?? [];
  return name && !/[._-]v?\d+$|-(py|cp)[23]/.test(name) ? version : undefined;
}
