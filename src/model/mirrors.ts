/** The `mirrors` setting: for an address prefix, the prefix that requests go to instead. */
export class Mirrors {
  /** Longest prefix first. */
  private entries: [prefix: URL, replacement: URL][] = [];

  /** The settings are read after the clients are opened, so the clients share this object. */
  set(mirrors: Readonly<Record<string, string>>): void {
    this.entries = Object.entries(mirrors)
      .map(([prefix, replacement]): [URL, URL] => [new URL(prefix), new URL(replacement)])
      .sort(([a], [b]) => b.href.length - a.href.length);
  }

  /** Where a request for `url` goes, or undefined if no mirror covers it. */
  resolve(url: URL): URL | undefined {
    return translate(url, this.entries);
  }

  /** The real address that a mirror's own stands for, as in a redirect. Any other is returned as it is. */
  restore(url: URL): URL {
    const reversed = this.entries
      .map(([prefix, replacement]): [URL, URL] => [replacement, prefix])
      .sort(([a], [b]) => b.href.length - a.href.length);
    return translate(url, reversed) ?? url;
  }

  isMirror({ origin }: URL): boolean {
    return this.entries.some(([, replacement]) => replacement.origin === origin);
  }
}

/** A parsed URL has a `/` after its host, so a prefix can neither match nor lead to another host. */
function translate(url: URL, entries: readonly [URL, URL][]): URL | undefined {
  const [from, to] = entries.find(([prefix]) => url.href.startsWith(prefix.href)) ?? [];
  if (!from || !to) return undefined;
  const rest = url.href.slice(from.href.length);
  // One of the two may be written with a final `/` and the other without.
  const [fromEnds, toEnds] = [from.href.endsWith("/"), to.href.endsWith("/")];
  if (fromEnds && !toEnds) return new URL(`${to.href}/${rest}`);
  return new URL(to.href + (toEnds && !fromEnds ? rest.replace(/^\//, "") : rest));
}
