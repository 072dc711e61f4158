import { readFileSync } from "node:fs";
import picomatch from "picomatch";
import type { Catalog } from "../plan/facts.ts";
import { normalizeName } from "../python/version.ts";
import { recipeOf } from "../spack/names.ts";
import { Recipe } from "../spack/recipe.ts";
import { projectOf, type Upstream, upstreamOf } from "../spack/upstream.ts";
import { groupBy, unique } from "../support/collections.ts";
import { Failure, messageOf } from "../support/errors.ts";
import { type Decoded, decode } from "../support/text.ts";
import { checkoutRoot } from "./checkout.ts";
import type { Repository } from "./repository.ts";
import { readSettings, type Settings } from "./settings.ts";

const MOST_RECIPE_BYTES = 4 * 2 ** 20;

/** The repositories of one run: those to edit, and those only to read. */
export class Workspace implements Catalog {
  readonly own: readonly [Repository, ...Repository[]];
  /** Those to edit and those named as extra. */
  readonly given: readonly Repository[];
  /** With those that Spack has registered, in its search order. */
  readonly all: readonly Repository[];
  private readonly recipes = new Map<string, Recipe | undefined>();
  private patchers: string[] | undefined;
  private virtuals: Set<string> | undefined;
  private mentions: Map<string, { name: string }[]> | undefined;

  private ownSettings: Settings | undefined;

  constructor(
    own: readonly Repository[],
    extra: readonly Repository[] = [],
    registered: readonly Repository[] = [],
    settings?: Settings,
  ) {
    this.ownSettings = settings;
    const [first, ...rest] = own;
    if (!first) {
      throw new Failure(
        "usage",
        "no Spack repository here; run inside one, or name one with --repo",
      );
    }
    this.own = [first, ...rest];
    this.given = [...own, ...extra];
    // A given repository stands in for the registered one of its namespace, in that one's place.
    const twin = ({ namespace }: Repository) =>
      this.given.find((one) => one.namespace === namespace);
    const known = registered.map((one) => twin(one) ?? one);
    this.all = unique([...this.given.filter((one) => !known.includes(one)), ...known]);
  }

  /** The repository whose recipe of that name Spack would use. */
  holder(name: string): Repository | undefined {
    return this.all.find((repository) => repository.has(name));
  }

  has(name: string): boolean {
    return this.holder(name) !== undefined;
  }

  isEditable(name: string): boolean {
    return this.own.some((repository) => repository.has(name));
  }

  /** The names that match any of the globs, sorted. A glob that starts with `!` takes names out. */
  names(globs: readonly string[], repositories: readonly Repository[] = this.all): string[] {
    const tidy = globs.map((glob) => glob.toLowerCase().replaceAll("_", "-"));
    const wanted = tidy.filter((glob) => glob && !glob.startsWith("!"));
    const ignore = tidy.filter((glob) => /^!./.test(glob)).map((glob) => glob.slice(1));
    const matches = picomatch(wanted.length > 0 ? wanted : "*", { ignore });
    const names = unique(repositories.flatMap((repository) => repository.names()));
    return names.filter((name) => matches(name.toLowerCase().replaceAll("_", "-"))).sort();
  }

  /** The file of a recipe that may be edited, or where a new one would go. */
  pathOf(name: string): string {
    return (this.own.find((repository) => repository.has(name)) ?? this.own[0]).pathOf(name);
  }

  /** The file that `read` reads. */
  locate(name: string): string {
    return (this.isEditable(name) ? this : (this.holder(name) ?? this)).pathOf(name);
  }

  /** The recipe's text: that which may be edited, unless another repository is named. */
  file(name: string, from?: Repository): Decoded {
    const refuse = (problem: string): never => {
      throw new Failure("bad-recipe", `${name}: package.py ${problem}`);
    };
    let bytes: Buffer;
    try {
      bytes = readFileSync(from?.pathOf(name) ?? this.locate(name));
    } catch (error) {
      return refuse(`cannot be read (${messageOf(error)}); check its permissions`);
    }
    if (bytes.length > MOST_RECIPE_BYTES)
      refuse(`is over the limit of ${MOST_RECIPE_BYTES / 2 ** 20} MiB`);
    const file = decode(bytes);
    if (file.encoding.startsWith("utf-16") || bytes.includes(0)) {
      refuse("is UTF-16 or binary, which Python cannot load; save it as UTF-8");
    }
    return file;
  }

  /** Reads a recipe afresh. Throws a Failure that says why it cannot. */
  read(name: string, from?: Repository): Recipe {
    const sibling = (directory: string) => {
      const other = recipeOf(directory, 2);
      return this.has(other) ? this.file(other).text : undefined;
    };
    return new Recipe(name, this.file(name, from).text, sibling);
  }

  recipe(name: string): Recipe | undefined {
    if (!this.recipes.has(name)) {
      this.recipes.set(
        name,
        this.has(name) ? unlessFailing(() => this.read(name, this.holder(name))) : undefined,
      );
    }
    return this.recipes.get(name);
  }

  /** As `recipe`, but that which may be edited where another repository's comes before it. */
  located(name: string): Recipe | undefined {
    const shadowed = this.isEditable(name) && !this.own.some((own) => own === this.holder(name));
    return shadowed ? unlessFailing(() => this.read(name)) : this.recipe(name);
  }

  /** The recipes that may hold patches against others. */
  patching(): string[] {
    this.patchers ??= this.names([]).filter((name) => /\bpatches\s*=/.test(this.textOf(name)));
    return this.patchers;
  }

  namedFor(project: string): string | undefined {
    return this.settings.names.get(project);
  }

  packaging(project: string): string[] {
    // Parsing every recipe takes seconds, so a search of the text picks the few to parse.
    this.mentions ??= groupBy(
      this.names([]).flatMap((name) =>
        this.projectsMentioned(name).map((one) => ({ name, project: one })),
      ),
      (mention) => mention.project,
    );
    return (this.mentions.get(project) ?? [])
      .map(({ name }) => name)
      .filter((name) => {
        const recipe = this.recipe(name);
        return recipe && projectOf(recipe) === project;
      });
  }

  isVirtual(name: string): boolean {
    this.virtuals ??= new Set(
      this.names([]).flatMap((other) => {
        const calls = this.textOf(other).match(/\bprovides\([\s\w"',@:.=-]*?(?=when|\))/g) ?? [];
        return calls.flatMap((call) => call.match(/(?<=["'])[a-z][\w-]*/g) ?? []);
      }),
    );
    return this.virtuals.has(name);
  }

  private textOf(name: string): string {
    return unlessFailing(() => this.file(name).text) ?? "";
  }

  get settings(): Settings {
    this.ownSettings ??= readSettings(checkoutRoot(this.own[0].root) ?? this.own[0].root);
    return this.ownSettings;
  }

  /** What the settings say, else what the recipe's addresses do. */
  upstreamOf(recipe: Recipe, { hosts, upstreams } = this.settings): Upstream | undefined {
    const set = upstreams.get(recipe.name);
    return set === undefined ? upstreamOf(recipe, hosts) : (set ?? undefined);
  }

  private projectsMentioned(name: string): string[] {
    const text = this.textOf(name);
    const pattern =
      /\bpypi\s*=[\s(]*["']([\w.-]+)\/|\/packages\/[\w.]+\/\w\/([\w.-]+)\/|pythonhosted\.org\/\S*\/([\w.-]+?)-\d/g;
    return unique(
      [...text.matchAll(pattern)].map((match) => normalizeName(match.slice(1).join(""))),
    );
  }
}

function unlessFailing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
