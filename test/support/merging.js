import { expect } from "vitest";
import { distributions } from "../stand-ins/distributions.js";
import { sha256 } from "../stand-ins/pypi.js";
import { bump, changedLines } from "./bump.js";
import { HASH, recipe } from "./recipes.js";
import { ruffFormat } from "./ruff.js";
import { world } from "./world.js";

const SETUPTOOLS = 'depends_on("py-setuptools", type="build")';
const whole = (release) => (Array.isArray(release) ? { requires: release } : release);

export const on = (spec, when, rest = "BR") =>
  `depends_on("${spec}", ${when ? `when="${when}", ` : ""}${rest})`;

export const reviews = ({ reasons }) => reasons.filter((reason) => reason.startsWith("review"));

/** Updates py-foo from 1.0 to 2.0. A release is a list of requirements, or all that it declares. */
export function change(body, before, after, more) {
  const releases = { "1.0": whole(before), "2.0": whole(after) };
  return bump({ body: `${SETUPTOOLS}\n${body}`, releases, ...more });
}

/** Runs `check --fix` on a py-foo that lists both 1.0 and 2.0. */
export async function fix(body, before, after, { others } = {}) {
  const releases = Object.entries({ "1.0": whole(before), "2.0": whole(after) });
  let text = recipe("py-foo", { versions: ["2.0", "1.0"], body: `${SETUPTOOLS}\n${body}` });
  for (const [version, release] of releases) {
    const hash = sha256((await distributions("foo", version, release)).at(-1).bytes);
    text = text.replace(`"${version}", sha256="${HASH}"`, `"${version}", sha256="${hash}"`);
  }
  const original = ruffFormat(text);
  const { index, respack, read } = await world({ "py-foo": original, ...others });
  for (const [version, release] of releases) await index.publish("foo", version, release);
  const { json } = await respack("check", "py-foo", "--fix", "--json");
  expect(json.errors).toEqual([]);
  return {
    ...json,
    edits: changedLines(original, read("py-foo")),
    reasons: json.findings.map(({ severity, reason }) => `${severity} ${reason}`),
  };
}
