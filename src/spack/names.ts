const KEYWORDS = new Set(
  `and as assert async await break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** The major version of a repository's package API. */
export type PackageApi = 1 | 2;

export function recipeDirectory(recipe: string, api: PackageApi): string {
  if (api === 1) return recipe;
  const module = recipe.replaceAll("-", "_");
  return /^\d/.test(module) || KEYWORDS.has(module) ? `_${module}` : module;
}

export function recipeOf(directory: string, api: PackageApi): string {
  return api === 1 ? directory : directory.replace(/^_+/, "").replaceAll("_", "-");
}

export function classOf(recipe: string): string {
  const words = recipe.toLowerCase().split(/[-_]+/);
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return /^(\d|(True|False|None)$)/.test(name) ? `_${name}` : name;
}
