import { changedLines } from "./bump.js";
import { recipe } from "./recipes.js";
import { world } from "./world.js";

/**
 * py-foo is at 1.0 and 1.5, and 1.6 and 2.0 are on the index. Each of `dependents` gives a recipe's
 * `body` and `versions`, and in `upstream` what its release 3.0 declares.
 */
export async function depended(dependents, { foo, ...options } = {}) {
  const recipes = Object.fromEntries(
    Object.entries(dependents).map(([name, { body = 'depends_on("py-foo", BR)', ...shape }]) => [
      name,
      recipe(name, { versions: ["3.0", "2.0"], body, ...shape }),
    ]),
  );
  const made = await world(
    { "py-foo": recipe("py-foo", { versions: ["1.5", "1.0"] }), ...recipes },
    options,
  );
  for (const version of ["1.0", "1.5", "1.6", "2.0"])
    await made.index.publish("foo", version, foo?.[version]);
  for (const [name, { upstream }] of Object.entries(dependents))
    if (upstream) await made.index.publish(name.slice(3), "3.0", upstream);
  return { ...made, editsOf: (name) => changedLines(recipes[name], made.read(name)) };
}

export const namesOf = (list) => list.map(({ recipe: name }) => name);
export const findingsOf = ({ findings }) =>
  findings
    .filter(({ dependent }) => dependent)
    .map(({ severity, reason, dependent }) => `${severity} ${reason} ${dependent}`);
