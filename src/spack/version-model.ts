import { tryParse } from "../support/errors.ts";
import { Builtin, Model, textOf, UNKNOWN, type Value } from "../syntax/values.ts";
import { Version } from "./version.ts";
import { includes, parseVersionList } from "./version-list.ts";

const SEPARATORS = new Map([
  ["dotted", "."],
  ["underscored", "_"],
  ["dashed", "-"],
  ["joined", ""],
]);

/** Spack's `Version` as a recipe's own code sees it. */
export class VersionModel extends Model {
  readonly version: Version;

  constructor(version: Version) {
    super();
    this.version = version;
  }

  override attribute(name: string): Value {
    const { version } = this;
    const separator = SEPARATORS.get(name);
    if (separator !== undefined) return modelOf(version.text.replace(/[._-]/g, separator));
    if (/^up_to_[123]$/.test(name)) return new VersionModel(version.upTo(Number(name.at(-1))));
    switch (name) {
      case "string":
        return version.text;
      case "up_to":
        return new Builtin(({ positional: [length] }) =>
          typeof length === "number" && length > 0
            ? new VersionModel(version.upTo(length))
            : UNKNOWN,
        );
      case "isdevelop":
        return new Builtin(() => version.isBranch);
      default:
        return UNKNOWN;
    }
  }

  override text(): string {
    return this.version.text;
  }

  override compare(other: Value): number | undefined {
    return other instanceof VersionModel ? this.version.compare(other.version) : undefined;
  }

  override items(): Value[] {
    return [...this.version.release];
  }
}

function modelOf(text: string | undefined): Value {
  return text && Version.isValid(text) ? new VersionModel(new Version(text)) : UNKNOWN;
}

export const VERSION_FUNCTION = new Builtin(({ positional: [text] }) => modelOf(textOf(text)));

/** `spec.satisfies(text)`, where the text tests nothing but the version. */
export function satisfiesFunction(version: Version): Builtin {
  return new Builtin(({ positional: [text] }) => {
    if (typeof text !== "string" || !text.startsWith("@")) return UNKNOWN;
    return tryParse(() => includes(parseVersionList(text.slice(1)), version)) ?? UNKNOWN;
  });
}
