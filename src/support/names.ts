/** A name in lower case, with one dash for each run of separators. PEP 503 defines the same form. */
export function normalizeName(name: string): string {
  return name.replace(/[-_.]+/g, "-").toLowerCase();
}
