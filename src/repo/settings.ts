import { existsSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import * as z from "zod";
import { checkoutRoot } from "./checkout.ts";
import { type Repository, readYaml } from "./repository.ts";

const Settings = z.strictObject({
  version: z.literal(1, "this respack reads version 1 only").default(1),
  /** For recipes by glob, the dependencies in which they differ from upstream on purpose. */
  keep: z.record(z.string().min(1), z.array(z.string().min(1))).default({}),
});

export type Settings = z.infer<typeof Settings>;

/** `.github/respack.yml` at the top of the checkout that holds a repository. */
export function readSettings({ root }: Repository): Settings {
  const path = join(checkoutRoot(root) ?? root, ".github", "respack.yml");
  const schema = z.preprocess((given) => given ?? {}, Settings);
  return existsSync(path) ? readYaml(path, schema) : Settings.parse({});
}

export function isKept({ keep }: Settings, recipe: string, dependency: string): boolean {
  return Object.entries(keep).some(
    ([glob, names]) =>
      picomatch.isMatch(recipe, glob) && names.length > 0 && picomatch.isMatch(dependency, names),
  );
}
