import type { DeclaredValue } from "../../model/evidence.ts";
import { tryParse } from "../../support/errors.ts";
import { parseModule } from "../../syntax/statements.ts";
import {
  type Arguments,
  asString,
  asStrings,
  UNKNOWN,
  type Value,
  valueOrUnknown,
} from "../../syntax/values.ts";
import type { Declaration } from "./declaration.ts";
import { checkCount, quoted } from "./declaration.ts";
import { extrasOfKeys, underKey } from "./requirements-file.ts";
import { ScriptWalker } from "./setup-call.ts";

export interface SetupScript extends Declaration {
  /** Whether `setup()` may be given run-time or build requirements that cannot be read. */
  computes: { run: boolean; build: boolean };
}

export function readSetupPy(source: string): SetupScript {
  const [args, other] = tryParse(() => new ScriptWalker().setupCalls(parseModule(source))) ?? [];
  return args && !other ? scriptOf(args, source) : { computes: { run: true, build: true } };
}

/** What the arguments of a `setup()` call declare. */
export function scriptOf(args: Arguments, source: string): SetupScript {
  const stated = (text: string | undefined) =>
    text === undefined ? undefined : quoted("setup.py", source, text);
  const textsOf = (value: Value | undefined) =>
    typeof value === "string" ? value.split("\n") : asStrings(value);
  const list = (value: Value | undefined): DeclaredValue[] | undefined =>
    textsOf(value)
      ?.map((text) => text.replace(/(^|\s)#.*/, "").trim())
      .flatMap((text) => (text ? [quoted("setup.py", source, text)] : []));
  const get = (name: string) => args.keywords.get(name);
  const extras = valueOrUnknown(get("extras_require") ?? new Map());
  const keyed = extras instanceof Map ? [...extras] : [["", UNKNOWN] as const];
  const lists = [["", get("install_requires") ?? []] as const, ...keyed];
  checkCount(
    [get("setup_requires"), ...lists.map(([, value]) => value)].flatMap(
      (value) => textsOf(value) ?? [],
    ),
  );
  const groups = lists.map(([key, value]) => {
    const found = list(value);
    return found && underKey(String(key), found);
  });
  const readable = !args.open && groups.every((group) => group !== undefined);
  const given = args.keywords.has("install_requires") || keyed.length > 0;
  const build = list(get("setup_requires"));
  return {
    name: asString(get("name")),
    summary: asString(get("description")),
    homepage: asString(get("url")),
    authors: asStrings([get("author") ?? null]),
    license: stated(asString(get("license"))),
    classifiers: asStrings(get("classifiers")),
    python: stated(asString(get("python_requires"))),
    run: readable && given ? groups.flatMap((group) => group ?? []) : undefined,
    extras: readable && given ? extrasOfKeys(keyed.map(([key]) => String(key))) : undefined,
    build,
    computes: {
      run: !readable,
      build: !build && (args.open || args.keywords.has("setup_requires")),
    },
  };
}
