import type { Platform } from "../../model/requirement.ts";
import { dictMethod } from "../../syntax/builtins.ts";
import { compareValues } from "../../syntax/operators.ts";
import type { Primitive, Value } from "../../syntax/values.ts";
import {
  Builtin,
  Model,
  Namespace,
  truthOf,
  UNKNOWN,
  valueOrUnknown,
} from "../../syntax/values.ts";
import { SYSTEMS } from "./environment.ts";

/** The standard modules that a setup.py sees, by their names. */
export type ScriptModules = Record<string, Value>;

function namespaceOf(members: Record<string, Value>): Namespace {
  const byName = new Map(Object.entries(members));
  return new Namespace((name) => valueOrUnknown(byName.get(name)));
}

/** `sys.version_info`, or a slice of it. */
class VersionInfo extends Model {
  private readonly parts: number[];

  constructor(parts: number[]) {
    super();
    this.parts = parts;
  }

  override attribute(name: string): Value {
    return this.parts[["major", "minor"].indexOf(name)] ?? UNKNOWN;
  }

  override items(): Value[] {
    return this.parts;
  }

  override slice(from: number, to: number): Value {
    return new VersionInfo(this.parts.slice(from, to));
  }

  override compare(other: Value): number | undefined {
    if (!Array.isArray(other)) return undefined;
    for (const [i, part] of this.parts.slice(0, other.length).entries()) {
      const order = compareValues(part, other[i] ?? UNKNOWN);
      if (order !== 0) return order;
    }
    return this.parts.length - other.length;
  }
}

/** Stands for the newest release of a Python series. */
const LAST_PATCH = 99;

/** What a script learns about its platform and Python 3.`minor`. */
export function hostModules(platform: Platform, minor: number): ScriptModules {
  const { sys_platform, platform_system, os_name } = SYSTEMS[platform];
  return {
    sys: namespaceOf({
      platform: valueOrUnknown(sys_platform[0]),
      version_info: new VersionInfo([3, minor, LAST_PATCH]),
    }),
    os: namespaceOf({ name: valueOrUnknown(os_name[0]) }),
    platform: namespaceOf({
      system: new Builtin(() => valueOrUnknown(platform_system[0])),
      python_implementation: new Builtin(() => "CPython"),
    }),
  };
}

/** What a script sees if no environment variable and no option is set for it. */
export function defaultModules(): ScriptModules {
  const environ = new Map<Primitive, Value>();
  const getenv = new Builtin((args) =>
    valueOrUnknown(environ) === environ && !args.keywords.size
      ? dictMethod(environ, "get", args)
      : UNKNOWN,
  );
  return {
    os: namespaceOf({ environ, getenv }),
    sys: namespaceOf({ argv: ["setup.py", "bdist_wheel"] }),
    bool: new Builtin(({ positional: [value = false] }) => truthOf(value) ?? UNKNOWN),
  };
}
