"use strict";
const $meta = { url: require("node:url").pathToFileURL(__filename).href };

exports["src/ecosystems/native/cargo"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { parse } = await $import("vendor/smol-toml");
  const z = await $import("vendor/zod");
  const { locate } = await $import("src/model/evidence");
  const { buildRequirement } = await $import("src/model/requirement");
  const { atLeast } = await $import("src/ecosystems/native/constraints");
  const Package = z.object({ "rust-version": z.union([z.string(), z.object({ workspace: z.boolean() })]).optional() });
  const CargoToml = z.object({ package: Package.optional(), workspace: z.object({ package: Package.optional() }).optional() });
  function manifestAt(files, file) {
    try {
      return CargoToml.parse(parse(files.get(file) ?? ""));
    } catch {
      return void 0;
    }
  }
  function readCargo(files, manifest) {
    const stated = (file, version2) => {
      if (typeof version2 !== "string") return [];
      const evidence = locate(file, files.get(file) ?? "", /rust-version\s*=\s*["']/);
      return [buildRequirement({ kind: "tool", project: "rust", constraint: atLeast(version2), evidence })];
    };
    const own = manifestAt(files, manifest);
    const version = own?.package?.["rust-version"];
    if (own?.package && typeof version !== "object") return stated(manifest, version);
    const steps = posix.dirname(manifest).split("/");
    for (let depth = steps.length; depth >= 0; depth--) {
      const file = posix.join(...steps.slice(0, depth), "Cargo.toml");
      const workspace = manifestAt(files, file)?.workspace;
      if (workspace) return stated(file, workspace.package?.["rust-version"]);
    }
    return [];
  }
  const cargoReader = { baseClass: "CargoPackage", tool: "rust", directoryAttribute: "build_directory", mainFiles: ["Cargo.toml"], needs: (path) => /(^|\/)Cargo\.toml$/.test(path), read(files, directory) {
    if (!files.has(posix.join(directory, "Cargo.toml"))) return void 0;
    return { build: { systems: ["cargo"], requirements: readCargo(files, posix.join(directory, "Cargo.toml")) } };
  } };
  return { cargoReader, readCargo };
};

exports["src/ecosystems/native/cmake"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { evidenceReader } = await $import("src/model/evidence");
  const { buildRequirement, NO_CONSTRAINT } = await $import("src/model/requirement");
  const { atLeast, parseBounds } = await $import("src/ecosystems/native/constraints");
  const TOKEN = /#\[(=*)\[[\s\S]*?(?:\]\1\]|$)|#.*|\[(=*)\[[\s\S]*?(?:\]\2\]|$)|"(?:[^"\\]|\\[\s\S])*"?|[()]|(?:[^\s()#"\\]|\\.)+/g;
  function commandsOf(file, source) {
    const commands = [];
    const quote = evidenceReader(file, source);
    let [name, start, depth] = ["", 0, 0];
    let words = [];
    for (const { 0: token, index } of source.matchAll(TOKEN)) {
      if (token.startsWith("#")) continue;
      if (token === "(") depth++;
      else if (depth === 0) [name, start, words] = [token.toLowerCase(), index, []];
      else if (token !== ")") words.push(token.replace(/^"|"$/g, ""));
      else if (--depth === 0 && name) {
        commands.push({ name, words, evidence: quote(start, index + 1) });
        name = "";
      }
    }
    return commands;
  }
  const LANGUAGES = /* @__PURE__ */ new Map([["C", "c"], ["CXX", "cxx"], ["Fortran", "fortran"]]);
  function both(a, b) {
    if (a === "never" || b === "never") return "never";
    return a === "always" ? b : a;
  }
  function branch(words, rest) {
    const test = words.filter((word) => word !== "DEFINED").join(" ");
    if (test === "SKBUILD" || words.length === 0) return { reachability: rest, nextBranch: "never" };
    if (test === "NOT SKBUILD") return { reachability: "never", nextBranch: rest };
    return { reachability: both(rest, "maybe"), nextBranch: both(rest, "maybe") };
  }
  const MAX_DEPTH = 100;
  class Reader {
    requirements = [];
    files;
    top;
    seen = /* @__PURE__ */ new Set();
    constructor(files, top) {
      this.files = files;
      this.top = top;
    }
    read(file, directory, variables, outer) {
      const source = this.files.get(file);
      if (source === void 0 || this.seen.has(file)) return;
      this.seen.add(file);
      const blocks = [];
      let start = outer;
      for (const command of commandsOf(file, source)) {
        const { name } = command;
        if (blocks.length > MAX_DEPTH) return;
        if (name === "if") blocks.push(branch(command.words, "always"));
        else if (name === "elseif") blocks.push(branch(command.words, blocks.pop()?.nextBranch ?? "maybe"));
        else if (name === "else") blocks.push(branch([], blocks.pop()?.nextBranch ?? "maybe"));
        else if (/^(foreach|while|function|macro)$/.test(name)) blocks.push({ reachability: "maybe", nextBranch: "never" });
        else if (/^end(if|foreach|while|function|macro)$/.test(name)) blocks.pop();
        else {
          const reachability = blocks.reduce((all, block) => both(all, block.reachability), start);
          if (name === "return" && reachability !== "never") start = reachability === "always" ? "never" : "maybe";
          else if (reachability !== "never") this.interpret(command, file, directory, variables, reachability);
        }
      }
    }
    interpret(command, file, directory, variables, reachability) {
      const places = { CMAKE_CURRENT_SOURCE_DIR: `/${directory}`, CMAKE_CURRENT_LIST_DIR: `/${posix.dirname(file)}`, CMAKE_SOURCE_DIR: `/${this.top}`, PROJECT_SOURCE_DIR: `/${this.top}` };
      const words = command.words.flatMap((word) => word.replace(/\$\{(\w+)\}/g, (whole, name) => variables.get(name) ?? places[name] ?? whole).split(";"));
      const [first = "", ...rest] = words;
      const add = (kind, name, constraint = NO_CONSTRAINT, required = true) => {
        const certain = required && reachability === "always" && !name.includes("$");
        this.requirements.push(buildRequirement({ kind, project: name, constraint, certain, evidence: command.evidence }));
      };
      const languages = (names, required = true) => {
        for (const name of names) {
          const language = LANGUAGES.get(name);
          if (language) add("language", language, NO_CONSTRAINT, required);
          else if (name === "CUDA" || name === "HIP") add("library", name, NO_CONSTRAINT, required);
        }
      };
      const path = (given) => posix.join(given.startsWith("/") ? "." : directory, given);
      switch (command.name) {
        case "set": {
          const value = rest.join(";");
          const known = reachability === "always" && !rest.includes("CACHE") && value.length < 1e3;
          if (known) variables.set(first, value);
          else variables.delete(first);
          break;
        }
        case "list":
          variables.delete(rest[0] ?? "");
          break;
        case "cmake_minimum_required":
          add("tool", "cmake", atLeast(rest[0]?.split("...")[0]));
          break;
        case "project": {
          const named = rest.filter((word, i) => !/^(VERSION|DESCRIPTION|HOMEPAGE_URL)$/.test(rest[i - 1] ?? "") && !/^(VERSION|DESCRIPTION|HOMEPAGE_URL)$/.test(word));
          if (named.some((word) => word.includes("$"))) languages(["C", "CXX"].filter((name) => !named.includes(name)), false);
          languages(named.length > 0 ? named : ["C", "CXX"]);
          break;
        }
        case "enable_language":
          languages(words, !words.includes("OPTIONAL"));
          break;
        case "find_package": {
          const floor = atLeast(rest[0]?.split("...")[0]);
          add("library", first, rest.includes("EXACT") && floor.minimum ? parseBounds(`==${floor.minimum}.*`) : floor, rest.includes("REQUIRED"));
          break;
        }
        case "pkg_check_modules":
        case "pkg_search_module":
          for (const module of rest.filter((word) => !/^[A-Z_]+$/.test(word))) {
            const [name = "", version] = module.split(">=");
            const alone = command.name === "pkg_check_modules" && /^[\w.+-]+$/.test(name);
            add("library", name, atLeast(version), alone && rest.includes("REQUIRED"));
          }
          break;
        case "add_subdirectory":
          this.read(posix.join(path(first), "CMakeLists.txt"), path(first), new Map(variables), reachability);
          break;
        case "include": {
          const module = [...this.files.keys()].find((name) => name.endsWith(`/${first}.cmake`));
          this.read(first.includes(".") ? path(first) : module ?? "", directory, variables, reachability);
          break;
        }
      }
    }
  }
  function readCMake(files, directory) {
    const reader = new Reader(files, directory);
    reader.read(posix.join(directory, "CMakeLists.txt"), directory, /* @__PURE__ */ new Map(), "always");
    return reader.requirements;
  }
  const cmakeReader = { baseClass: "CMakePackage", tool: "cmake", directoryAttribute: "root_cmakelists_dir", mainFiles: ["CMakeLists.txt"], needs: (path) => /(^|\/)(CMakeLists\.txt|[^/]+\.cmake)$/.test(path), read(files, directory) {
    if (!files.has(posix.join(directory, "CMakeLists.txt"))) return void 0;
    return { build: { systems: ["cmake"], requirements: readCMake(files, directory) } };
  } };
  return { cmakeReader, readCMake };
};

exports["src/ecosystems/native/constraints"] = async ($import) => {
  const { NO_CONSTRAINT } = await $import("src/model/requirement");
  const { tryParse } = await $import("src/support/errors");
  const { constraintOf, parseSpecifiers } = await $import("src/versioning/specifiers");
  function parseBounds(text) {
    return tryParse(() => constraintOf(parseSpecifiers(text))) ?? NO_CONSTRAINT;
  }
  function atLeast(version) {
    return version && /^\d+(\.\d+)*$/.test(version) ? parseBounds(`>=${version}`) : NO_CONSTRAINT;
  }
  return { atLeast, parseBounds };
};

exports["src/ecosystems/native/ecosystem"] = async ($import) => {
  const { pep440 } = await $import("src/versioning/pep440");
  const { nameBuildDependency } = await $import("src/ecosystems/native/names");
  function nativeEcosystem(interpreter) {
    return { name: "native", versioning: pep440, interpreter, claims: () => true, isPrebuilt: () => false, inherited: () => /* @__PURE__ */ new Map(), nameBuildDependency };
  }
  return { nativeEcosystem };
};

exports["src/ecosystems/native/go"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { locate } = await $import("src/model/evidence");
  const { buildRequirement } = await $import("src/model/requirement");
  const { atLeast } = await $import("src/ecosystems/native/constraints");
  const GO_LINE = /^[ \t]*go[ \t]+(\d+(?:\.\d+)*)(?:[a-z]+\d+)?[ \t]*(?:\/\/.*)?$/;
  const goReader = { baseClass: "GoPackage", tool: "go", directoryAttribute: "build_directory", mainFiles: ["go.mod"], needs: (path) => posix.basename(path) === "go.mod", read(files, directory) {
    const steps = directory.split("/");
    const file = [...steps.keys(), steps.length].map((depth) => posix.join(...steps.slice(0, depth), "go.mod")).findLast((path) => files.has(path));
    if (!file) return void 0;
    const evidence = locate(file, files.get(file) ?? "", GO_LINE);
    const constraint = atLeast(GO_LINE.exec(evidence.text)?.[1]);
    const go = buildRequirement({ kind: "tool", project: "go", constraint, evidence });
    return { build: { systems: ["go"], requirements: evidence.line ? [go] : [] } };
  } };
  return { goReader };
};

exports["src/ecosystems/native/meson"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { evidenceReader } = await $import("src/model/evidence");
  const { buildRequirement, NO_CONSTRAINT } = await $import("src/model/requirement");
  const { parseBounds } = await $import("src/ecosystems/native/constraints");
  const TOKEN = /#.*|'''[\s\S]*?(?:'''|$)|'(?:[^'\\\n]|\\.)*'|\w+|\n|\S/g;
  const LANGUAGES = /* @__PURE__ */ new Map([["c", "c"], ["cython", "c"], ["cpp", "cxx"], ["fortran", "fortran"]]);
  const MAX_DEPTH = 10;
  function callAt(tokens, start) {
    const args = [[]];
    let [end, depth] = [start, 0];
    for (; end < tokens.length; end++) {
      const token = tokens[end] ?? "";
      if (/^[)\]}]$/.test(token) && --depth === 0) break;
      if (token === "," && depth === 1) args.push([]);
      else if (depth > 0 && token !== "\n") args.at(-1)?.push(token);
      if (/^[([{]$/.test(token)) depth++;
    }
    const strings = (parts) => {
      const values = parts.filter((part) => !/^[[\],]$/.test(part));
      return values.every((part) => /^('|true$|false$)/.test(part)) ? values.map((part) => part.replace(/^'+|'+$/g, "")) : void 0;
    };
    return { positional: args.filter((parts) => parts.length > 0 && parts[1] !== ":").map(strings), keywords: new Map(args.flatMap(([key = "", colon, ...value]) => colon === ":" ? [[key, strings(value)]] : [])), end };
  }
  function boundsOf(constraints) {
    const text = (constraints ?? []).map((bound) => bound.replace(/\s/g, "").replace(/^=?(?=\d)/, "==")).join(",");
    return parseBounds(text);
  }
  function readMeson(files, directory, isReached = true, seen = /* @__PURE__ */ new Set()) {
    const file = posix.join(directory, "meson.build");
    const source = files.get(file);
    if (source === void 0 || seen.has(file)) return [];
    seen.add(file);
    const matches = [...source.matchAll(TOKEN)].filter(([token]) => !token.startsWith("#"));
    const tokens = matches.map(([token]) => token);
    const requirements = [];
    const quote = evidenceReader(file, source);
    let [depth, brackets, running, isConditional] = [0, 0, isReached, false];
    for (const [i, token] of tokens.entries()) {
      if (/^[([{]$/.test(token)) brackets++;
      else if (/^[)\]}]$/.test(token)) brackets = Math.max(0, brackets - 1);
      else if (token === "if" || token === "foreach") depth++;
      else if (token === "endif" || token === "endforeach") depth--;
      else if (/^(\?|and|or)$/.test(token)) isConditional = true;
      else if (token === "\n" && brackets === 0) isConditional = false;
      else if (token === "subdir_done") running = false;
      if (!/^(project|add_languages|dependency|subdir)$/.test(token) || tokens[i + 1] !== "(" || tokens[i - 1] === "." || brackets > MAX_DEPTH) continue;
      const { positional, keywords, end } = callAt(tokens, i + 1);
      const reached = running && depth === 0 && !isConditional;
      const required = !keywords.has("required") || keywords.get("required")?.[0] === "true";
      const start = matches[i]?.index ?? 0;
      const evidence = quote(start, (matches[end]?.index ?? start) + 1);
      const add = (kind, project, constraint, certain) => requirements.push(buildRequirement({ kind, project, constraint, certain, evidence }));
      const names = positional.slice(token === "project" ? 1 : 0).flatMap((values) => values ?? []).filter(Boolean);
      if (token === "subdir") {
        for (const name of names) requirements.push(...readMeson(files, posix.join(directory, name), reached, seen));
      } else if (token === "dependency") {
        const alone = positional.length === 1 && !keywords.has("fallback");
        const bounds = boundsOf(keywords.get("version"));
        for (const name of names) add("library", name, bounds, reached && required && alone);
      } else {
        if (token === "project") add("tool", "meson", boundsOf(keywords.get("meson_version")), reached);
        for (const name of names) {
          const language = LANGUAGES.get(name);
          if (language) add("language", language, NO_CONSTRAINT, reached && required);
          else if (name === "rust" || name === "cuda") add(name === "rust" ? "tool" : "library", name, NO_CONSTRAINT, reached && required);
        }
      }
    }
    return requirements;
  }
  const mesonReader = { baseClass: "MesonPackage", tool: "meson", directoryAttribute: "root_mesonlists_dir", mainFiles: ["meson.build"], needs: (path) => /(^|\/)meson\.build$/.test(path), read(files, directory) {
    if (!files.has(posix.join(directory, "meson.build"))) return void 0;
    return { build: { systems: ["meson"], requirements: readMeson(files, directory) } };
  } };
  return { mesonReader, readMeson };
};

exports["src/ecosystems/native/names"] = async ($import) => {
  const { unique } = await $import("src/support/collections");
  const { normalizeName } = await $import("src/support/names");
  const NAMES = new Map(Object.entries({ cudatoolkit: "cuda", eigen3: "eigen", fftw: "fftw-api", fftw3: "fftw-api", gtest: "googletest", liblzma: "xz", libcurl: "curl", "libxml-2-0": "libxml2", nanobind: "py-nanobind", netcdf: "netcdf-c", opengl: "gl", pybind11: "py-pybind11", qt5: "qt", qt6: "qt-base", sqlite3: "sqlite", zlib: "zlib-api" }));
  const IMPLICIT_LIBRARIES = /^(python.*|threads|openmp|openacc|m|dl|numpy|cython|f2py|pythran|appleframeworks)$/;
  const PROGRAMS = /* @__PURE__ */ new Set(["bison", "doxygen", "flex", "git", "perl", "pkgconfig", "swig"]);
  function nameBuildDependency({ kind, project }, recipe, catalog) {
    const plain = normalizeName(project);
    if (kind === "library" && IMPLICIT_LIBRARIES.test(plain)) return void 0;
    const guess = NAMES.get(plain) ?? plain;
    const exists = (name2) => catalog.has(name2) || catalog.isVirtual(name2);
    const name = kind === "library" ? [guess, `lib${guess}`, guess.replace(/^lib/, "")].find(exists) : guess;
    return { name, guess, used: recipe ? namesUsedFor(name ?? guess, recipe, catalog) : [], kind: kind === "library" && PROGRAMS.has(guess) ? "tool" : kind };
  }
  function namesUsedFor(name, recipe, catalog) {
    const provides = (provider, virtual) => catalog.recipe(provider)?.virtuals.includes(virtual);
    return unique(recipe.dependencies.map((line) => line.name)).filter((other) => other === name || other === `py-${name}` && /^(cmake|meson)$/.test(name) || provides(other, name) || provides(name, other));
  }
  return { nameBuildDependency };
};

exports["src/ecosystems/project-reader"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { asString } = await $import("src/syntax/values");
  const { SourceCollector } = await $import("src/ecosystems/source-collector");
  function projectReader(readers, recipe, version) {
    const isUsed = ({ baseClass, tool }) => recipe.class.baseNames.some((name) => name.endsWith(baseClass)) || recipe.dependencies.some(({ name, when }) => name === tool && when.admits(version));
    const placed = readers.map((reader) => ({ reader, directory: directoryOf(recipe, reader.directoryAttribute) }));
    const collector = new SourceCollector(placed, recipe);
    return { needs: collector.wants, read(members) {
      const { files, contents } = collector.finish(members);
      const manifests = placed.filter(({ reader }) => isUsed(reader)).flatMap(({ reader, directory }) => reader.read(directory ? files : /* @__PURE__ */ new Map(), directory ?? ".", contents?.paths) ?? []);
      return { metadata: manifests.find(({ metadata }) => metadata)?.metadata, scripts: manifests.find(({ scripts }) => scripts)?.scripts, contents, build: { systems: manifests.flatMap(({ build }) => build.systems), requirements: manifests.flatMap(({ build }) => build.requirements) } };
    } };
  }
  function directoryOf(recipe, attribute) {
    const setting = new RegExp(String.raw`^[ \t]+(?:def ${attribute}\b|${attribute} *=(?: *["']([\w./-]+)["'] *(?:#.*)?$)?)`, "gm");
    const written = [...recipe.source.matchAll(setting)];
    const inherited = recipe.attribute(attribute) ?? ".";
    const named = written.length > 1 ? void 0 : written[0] ? written[0][1] : asString(inherited);
    return named && posix.normalize(named).replace(/\/$/, "");
  }
  return { projectReader };
};

exports["src/ecosystems/python/conditions"] = async ($import) => {
  const { relevantBounds } = await $import("src/model/interpreter");
  const { Range } = await $import("src/model/range");
  const { PLATFORMS, TARGETS } = await $import("src/model/requirement");
  const { groupBy } = await $import("src/support/collections");
  const { Failure } = await $import("src/support/errors");
  const { constraintOf } = await $import("src/versioning/specifiers");
  const { extrasAdmitted, pythonsWhere } = await $import("src/ecosystems/python/environment");
  const { PYTHON } = await $import("src/ecosystems/python/interpreter");
  const { sizeOf } = await $import("src/ecosystems/python/marker");
  function expandRequirements(project, declared, phase, variants) {
    const resolve = extraResolver(project, declared);
    const always = resolve("");
    const extras = phase === "run" ? [...variants] : [];
    return [["", void 0], ...extras].flatMap(([extra, variant]) => [...extra ? resolve(extra) : always].flatMap(([requirement, grid]) => {
      const given = extra ? always.get(requirement) : void 0;
      if (given?.every((range, i) => grid[i]?.within(range))) return [];
      const constraint = constraintOf(requirement.specifiers);
      return conditionsOf(grid).map((when) => ({ kind: "package", project: requirement.project, phase, when: { ...when, variant }, constraint, extras: requirement.extras, certain: true, evidence: requirement.evidence, ...requirement.traits }));
    }));
  }
  const HOSTS = PLATFORMS.flatMap((platform) => TARGETS.map((target) => ({ platform, target })));
  function gridOf(marker, extra) {
    return HOSTS.map((host) => pythonsWhere(marker, { ...host, extra }));
  }
  const MAX_STEPS = 1e5;
  function extraResolver(project, declared) {
    const lines = declared.map((requirement) => ({ requirement, admitted: extrasAdmitted(requirement.marker), cost: Math.max(1, sizeOf(requirement.marker)) + requirement.extras.length }));
    const union = (a, b) => b ? a.map((range, i) => range.or(b[i] ?? Range.NONE)) : a;
    let steps = 0;
    return (extra) => {
      const found = /* @__PURE__ */ new Map();
      const visited = /* @__PURE__ */ new Map();
      const queue = [{ name: extra, grid: HOSTS.map(() => Range.ALL) }];
      for (const { name, grid } of queue) {
        const before = visited.get(name);
        if (before?.every((range, i) => grid[i]?.within(range))) continue;
        visited.set(name, union(grid, before));
        for (const { requirement, admitted, cost } of lines) {
          if (admitted && !admitted.includes(name)) continue;
          steps += cost;
          if (steps > MAX_STEPS) {
            const problem = `the markers and extras of ${project} expand past the limit of ${MAX_STEPS} steps`;
            throw new Failure("too-large", problem, { remedy: "edit its recipe by hand" });
          }
          const { marker } = requirement;
          const holds = marker ? gridOf(marker, name).map((range, i) => range.and(grid[i] ?? Range.NONE)) : grid;
          if (holds.every((range) => range.empty)) continue;
          if (requirement.project !== project) found.set(requirement, union(holds, found.get(requirement)));
          else queue.push(...requirement.extras.map((own) => ({ name: own, grid: holds })));
        }
      }
      return found;
    };
  }
  function conditionsOf(grid) {
    const [only = Range.NONE, ...others] = new Set(grid);
    if (others.length === 0) return [{ interpreter: relevantBounds(PYTHON, only) }].filter((when) => !when.interpreter.empty);
    const cells = HOSTS.map((host, i) => ({ ...host, interpreter: relevantBounds(PYTHON, grid[i] ?? Range.NONE) }));
    const agree = (some) => some.every((cell) => some[0]?.interpreter.equals(cell.interpreter));
    const common = (cell) => cell.platform !== "freebsd" && cell.target !== "ppc64le";
    const byTarget = (some, platform) => {
      const [first] = some;
      if (first && !first.interpreter.empty && agree(some.filter((cell) => cell.target !== "ppc64le"))) {
        return [{ interpreter: first.interpreter, platform }];
      }
      return some.map(({ interpreter, target }) => ({ interpreter, platform, target }));
    };
    const targets = [...groupBy(cells, (cell) => cell.target).values()];
    const anyPlatform = targets.every((some) => agree(some.filter((cell) => cell.platform !== "freebsd"))) && (cells.some((cell) => common(cell) && !cell.interpreter.empty) || targets.every(agree));
    const conditions = anyPlatform ? byTarget(targets.map(([first]) => first)) : [...groupBy(cells, (cell) => cell.platform)].flatMap(([platform, some]) => byTarget(some, platform));
    return conditions.filter((when) => !when.interpreter.empty);
  }
  return { expandRequirements };
};

exports["src/ecosystems/python/core-metadata"] = async ($import) => {
  const { comparePep440, parsePep440 } = await $import("src/versioning/pep440");
  const { pickHomepage } = await $import("src/ecosystems/python/declaration");
  const MAILED_NAME = /(?<![^,<>"])[^,<>"]+(?=(?:" *)?<)/g;
  function readFields(file, source) {
    const fields = /* @__PURE__ */ new Map();
    let last;
    for (const [index, text] of source.split(/\r?\n/).entries()) {
      if (text === "") break;
      const [, name, value] = /^([\w-]+):(.*)$/.exec(text) ?? [];
      if (name === void 0 || value === void 0) {
        if (last) last.value += ` ${text.trim()}`;
        continue;
      }
      last = { value: value.trim(), evidence: { file, line: index + 1, text } };
      const earlier = fields.get(name.toLowerCase());
      if (earlier) earlier.push(last);
      else fields.set(name.toLowerCase(), [last]);
    }
    return fields;
  }
  function readCoreMetadata(kind, source) {
    const fields = readFields(kind, source);
    const all = (name) => (fields.get(name) ?? []).filter((value) => value.value !== "UNKNOWN");
    const values = (name) => all(name).map((field) => field.value);
    const [standard] = values("metadata-version");
    if (!standard || !parsePep440(standard)) return {};
    const dynamic = values("dynamic").map((name) => name.toLowerCase());
    const binding = kind === "METADATA" || comparePep440(standard, "2.2") >= 0 && !dynamic.includes("requires-dist");
    const urls = values("project-url").map((entry) => {
      const [label = "", ...url] = entry.split(",");
      return [label.trim(), url.join(",").trim()];
    });
    const mailed = values("author-email").flatMap((list) => list.match(MAILED_NAME) ?? []);
    return { name: values("name")[0], summary: values("summary")[0], homepage: values("home-page")[0] ?? pickHomepage(urls), changelog: urls.find(([label]) => /^(change|release.?notes|history|news|what.?s.?new)/i.test(label))?.[1], authors: [...values("author"), ...mailed.map((name) => name.trim())].filter(Boolean), license: all("license-expression")[0] ?? all("license")[0], classifiers: values("classifier"), python: all("requires-python")[0], run: binding ? all("requires-dist") : void 0, extras: binding ? values("provides-extra") : void 0 };
  }
  return { readCoreMetadata };
};

exports["src/ecosystems/python/cython"] = async ($import) => {
  const { lineOf } = await $import("src/model/evidence");
  const { NOT_BUILT } = await $import("src/ecosystems/python/setup-scripts");
  const CXX_DIRECTIVE = /^#\s*distutils\s*:\s*language\s*=\s*c\+\+/;
  function withCythonLanguage(build, files) {
    const language = (name) => build.requirements.find(({ kind, project }) => kind === "language" && project === name);
    const c = language("c");
    if (!c || language("cxx")?.certain || !build.systems.includes("setuptools")) return build;
    for (const [file, text] of files) {
      if (!file.endsWith(".pyx") || NOT_BUILT.test(file)) continue;
      const lines = text.split("\n");
      const end = lines.findIndex((line) => !/^\s*(#|$)/.test(line));
      const index = lines.slice(0, end < 0 ? void 0 : end).findIndex((line) => CXX_DIRECTIVE.test(line.trim()));
      if (index < 0) continue;
      const cxx = { ...c, project: "cxx", evidence: lineOf(file, files, index + 1) };
      return { ...build, requirements: [...build.requirements, cxx] };
    }
    return build;
  }
  return { withCythonLanguage };
};

exports["src/ecosystems/python/declaration"] = async ($import) => {
  const { locate } = await $import("src/model/evidence");
  const { Failure } = await $import("src/support/errors");
  const MAX_REQUIREMENTS = 1e4;
  function checkCount({ length }) {
    if (length <= MAX_REQUIREMENTS) return;
    const problem = `the release is over the limit of ${MAX_REQUIREMENTS} requirements`;
    throw new Failure("too-large", problem, { remedy: "edit its recipe by hand" });
  }
  function tomlKey(key) {
    const test = (line) => {
      const rest = line.replace(/^\s*["']?/, "");
      return rest.startsWith(key) && /^["']?\s*=/.test(rest.slice(key.length));
    };
    return { test };
  }
  function quoted(file, source, text, after = 0) {
    const forms = [JSON.stringify(text), `'${text}'`];
    const needle = forms.find((form) => source.includes(form)) ?? text;
    const evidence = locate(file, source, needle, after);
    const crowded = /["']\s*,\s*["']/.test(evidence.text);
    return { value: text, evidence: crowded ? { ...evidence, text: needle } : evidence };
  }
  function extraMarker(extra) {
    return `extra == "${extra}"`;
  }
  function pickHomepage(urls) {
    const labelled = [...urls];
    return [/^home/i, /^(source|repo|code|github|gitlab)/i, /^doc/i].map((pattern) => labelled.find(([label]) => pattern.test(label))?.[1]).find(Boolean);
  }
  return { checkCount, extraMarker, pickHomepage, quoted, tomlKey };
};

exports["src/ecosystems/python/ecosystem"] = async ($import) => {
  const { pep440 } = await $import("src/versioning/pep440");
  const { nameBuildDependency } = await $import("src/ecosystems/native/names");
  const { PYTHON } = await $import("src/ecosystems/python/interpreter");
  const { extendsPython, nameProject } = await $import("src/ecosystems/python/names");
  const { onPyPI, parseProjectPage, projectOf, projectsIn } = await $import("src/ecosystems/python/pypi");
  const { pythonTemplate } = await $import("src/ecosystems/python/template");
  const INHERITED = new Map([[PYTHON.name, ["build", "run"]], ...PYTHON.installers.map((name) => [name, ["build"]])]);
  const pythonEcosystem = { name: "python", versioning: pep440, interpreter: PYTHON, claims: (recipe) => recipe.class.baseNames.includes("PythonPackage"), isPrebuilt: (filename) => filename.endsWith(".whl"), inherited: (recipe) => !recipe || extendsPython(recipe) ? INHERITED : /* @__PURE__ */ new Map(), nameBuildDependency, packages: { metadataFiles: /pyproject\.toml|setup\.(py|cfg)|requirements\S*\.txt/, template: pythonTemplate, recipeName: (project) => PYTHON.prefix + project, nameProject, upstreamOf: onPyPI, projectOf, projectsIn, parseProjectPage } };
  return { pythonEcosystem };
};

exports["src/ecosystems/python/environment"] = async ($import) => {
  const { BOTTOM, Range, TOP } = await $import("src/model/range");
  const { isDefined } = await $import("src/support/collections");
  const { tryParse } = await $import("src/support/errors");
  const { normalizeName } = await $import("src/support/names");
  const { parsePep440 } = await $import("src/versioning/pep440");
  const { admits, parseSpecifiers, rangeOfSpecifiers } = await $import("src/versioning/specifiers");
  const { comparisonsIn, mentions } = await $import("src/ecosystems/python/marker");
  const SYSTEMS = { linux: { sys_platform: ["linux"], platform_system: ["Linux"], os_name: ["posix"] }, darwin: { sys_platform: ["darwin"], platform_system: ["Darwin"], os_name: ["posix"] }, freebsd: { sys_platform: ["freebsd14"], platform_system: ["FreeBSD"], os_name: ["posix"] }, windows: { sys_platform: ["win32"], platform_system: ["Windows"], os_name: ["nt"] } };
  const MACHINES = { x86_64: ["x86_64", "amd64", "AMD64"], aarch64: ["aarch64", "arm64", "ARM64"], ppc64le: ["ppc64le"] };
  function isUntranslatable(marker) {
    return comparisonsIn(marker).some((test) => mentions(test, "platform_release") || mentions(test, "platform_version"));
  }
  function pythonsWhere(marker, host) {
    if (!marker) return Range.ALL;
    if (marker.kind === "comparison") return pythonsOf(marker, host);
    const ranges = marker.terms.map((term) => pythonsWhere(term, host));
    return marker.kind === "and" ? Range.intersection(ranges) : Range.union(ranges);
  }
  function extrasAdmitted(marker) {
    if (!marker) return void 0;
    if (marker.kind === "comparison") {
      const [name] = [marker.left, marker.right].flatMap((side) => "literal" in side ? normalizeName(side.literal) : []);
      const plain = name !== void 0 && marker.operator === "==" && !/^\W*v?\d/.test(name);
      return plain && mentions(marker, "extra") ? [name] : void 0;
    }
    const terms = marker.terms.map(extrasAdmitted);
    if (marker.kind === "and") return terms.find(isDefined);
    return terms.every(isDefined) ? terms.flat() : void 0;
  }
  const byComparison = /* @__PURE__ */ new WeakMap();
  function pythonsOf(test, host) {
    if (isUntranslatable(test)) return Range.ALL;
    const full = mentions(test, "python_full_version") || mentions(test, "implementation_version");
    if (full || mentions(test, "python_version")) {
      const range = byComparison.get(test) ?? (full ? byFullVersion(test) : byMinorVersion(test));
      byComparison.set(test, range);
      return range;
    }
    const normalize = mentions(test, "extra") ? normalizeName : (text) => text;
    const [lefts = [], rights = []] = [test.left, test.right].map((side) => "literal" in side ? [normalize(side.literal)] : valuesOf(side.variable, host));
    const answers = lefts.flatMap((left) => rights.map((right) => compareOperands(left, test.operator, right)));
    const negative = test.operator === "!=" || test.operator === "not in";
    return (negative ? answers.every(Boolean) : answers.some(Boolean)) ? Range.ALL : Range.NONE;
  }
  function valuesOf(variable, host) {
    switch (variable) {
      case "sys_platform":
      case "platform_system":
      case "os_name":
        return SYSTEMS[host.platform][variable];
      case "platform_machine":
        return MACHINES[host.target];
      case "platform_python_implementation":
        return ["CPython"];
      case "implementation_name":
        return ["cpython"];
      default:
        return [host.extra];
    }
  }
  const LAST_MINOR = 50;
  function byMinorVersion({ left, operator, right }) {
    const intervals = [];
    for (let minor = 0; minor <= LAST_MINOR; minor++) {
      const [a = "", b = ""] = [left, right].map((operand) => "literal" in operand ? operand.literal : `3.${minor}`);
      if (!compareOperands(a, operator, b)) continue;
      intervals.push({ low: minor === 0 ? BOTTOM : [3, minor], high: minor === LAST_MINOR ? TOP : [3, minor + 1] });
    }
    return Range.of(intervals);
  }
  const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };
  function byFullVersion({ left, operator, right }) {
    const specified = (text) => tryParse(() => rangeOfSpecifiers(parseSpecifiers(text)));
    const literal = "literal" in right ? right.literal : "literal" in left ? left.literal : "";
    if (operator.endsWith("in")) {
      const listed = literal.split(/[\s,]+/).map((word) => specified(`==${word}.*`) ?? Range.NONE);
      return operator === "in" ? Range.union(listed) : Range.union(listed).not();
    }
    if (operator === "==" && parsePep440(literal)?.prerelease) return Range.NONE;
    const oriented = "literal" in right ? operator : MIRRORED[operator] ?? operator;
    return specified(oriented + literal) ?? Range.ALL;
  }
  function compareOperands(left, operator, right) {
    if (operator.endsWith("in")) return right.includes(left) === (operator === "in");
    const version = parsePep440(left);
    const specifiers = version && tryParse(() => parseSpecifiers(operator + right));
    if (version && specifiers) return admits(specifiers, version);
    if (operator === "!=") return left !== right;
    if (left === right) return operator.includes("=");
    return operator.startsWith(left < right ? "<" : ">");
  }
  return { extrasAdmitted, isUntranslatable, pythonsWhere };
};

exports["src/ecosystems/python/extensions"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { parse } = await $import("vendor/smol-toml");
  const z = await $import("vendor/zod");
  const { locate } = await $import("src/model/evidence");
  const { buildRequirement } = await $import("src/model/requirement");
  const { readCargo } = await $import("src/ecosystems/native/cargo");
  const { readCMake } = await $import("src/ecosystems/native/cmake");
  const { readMeson } = await $import("src/ecosystems/native/meson");
  const { readSetupPy } = await $import("src/ecosystems/python/setup-py");
  const lenient = (schema) => schema.optional().catch(void 0);
  const Tools = z.object({ "scikit-build": lenient(z.object({ cmake: z.object({ "source-dir": z.string() }) })), maturin: lenient(z.object({ "manifest-path": z.string() })), "setuptools-rust": lenient(z.object({ "ext-modules": z.array(z.object({ path: z.string().default("Cargo.toml") })) })), setuptools: lenient(z.object({ "ext-modules": z.array(z.object({ sources: z.array(z.string()) })) })) });
  function toolsOf(files) {
    try {
      return Tools.parse(parse(files.get("pyproject.toml") ?? "").tool);
    } catch {
      return {};
    }
  }
  const CXX = /Pybind11Extension|language\s*=\s*["']c\+\+|\.(cpp|cc|cxx)["']/;
  function readExtensionBuild(files, { build }) {
    const tools = toolsOf(files);
    const script = files.get("setup.py") ?? "";
    const requiring = (...projects) => build.declared.find(({ project }) => projects.includes(project))?.evidence;
    const systems = [];
    const requirements = [];
    const found = (system, some) => {
      if (some.length > 0) systems.push(system);
      requirements.push(...some);
    };
    const language = (project, evidence, certain = true) => buildRequirement({ kind: "language", project, certain, evidence });
    const byCMake = requiring("scikit-build-core", "scikit-build", "py-build-cmake", "cmake");
    if (byCMake || /cmake/i.test(script)) {
      const directory = posix.normalize(tools["scikit-build"]?.cmake["source-dir"] ?? ".");
      found("cmake", readCMake(files, directory).map((requirement) => ({ ...requirement, certain: requirement.certain && byCMake !== void 0 })));
    }
    if (requiring("meson-python")) found("meson", readMeson(files, "."));
    const compiling = requiring("scikit-build-core", "scikit-build", "meson-python");
    if (compiling && systems.length === 0) requirements.push(language("c", compiling, false));
    const byCargo = requiring("maturin", "setuptools-rust");
    if (byCargo) {
      const named = tools.maturin?.["manifest-path"] ?? tools["setuptools-rust"]?.["ext-modules"][0]?.path;
      const guess = /["']([\w./-]*Cargo\.toml)["']/.exec(script)?.[1] ?? "Cargo.toml";
      const floor = readCargo(files, posix.normalize(named ?? guess));
      const rust = buildRequirement({ kind: "tool", project: "rust", evidence: byCargo });
      const linker = { ...language("c", byCargo), inferred: systems.length === 0 };
      found("cargo", [linker, ...floor.length > 0 ? floor : [rust]]);
    }
    const [file, source] = tools.setuptools ? ["pyproject.toml", files.get("pyproject.toml") ?? ""] : ["setup.py", script];
    const modules = locate(file, source, /\bext[_-]modules\b/);
    if (modules.line && systems.length === 0) {
      const certain = file !== "setup.py" || readSetupPy(script).compiles;
      const cxx = locate(file, source, CXX);
      found("setuptools", [language("c", modules, certain), ...cxx.line ? [language("cxx", cxx, certain)] : []]);
    }
    return { systems, requirements };
  }
  return { readExtensionBuild };
};

exports["src/ecosystems/python/imports"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { lineOf } = await $import("src/model/evidence");
  const { uniqueBy } = await $import("src/support/collections");
  const { tryParse } = await $import("src/support/errors");
  const { normalizeName } = await $import("src/support/names");
  const { outlineScript } = await $import("src/syntax/script");
  const { extrasAdmitted } = await $import("src/ecosystems/python/environment");
  const { parseRequirement } = await $import("src/ecosystems/python/requirement");
  const { STANDARD_MODULES } = await $import("src/ecosystems/python/standard-library");
  const PROJECTS = new Map(Object.entries({ attr: "attrs", Bio: "biopython", cv2: "opencv-python", dateutil: "python-dateutil", git: "gitpython", PIL: "pillow", pkg_resources: "setuptools", skbuild: "scikit-build", sklearn: "scikit-learn", yaml: "pyyaml" }));
  const NOT_A_REQUIREMENT = /^(setuptools|pip|wheel|google)$/;
  const HAS_PKG_RESOURCES = "setuptools<82";
  const MAX_IMPORTED = 100;
  function withImportedRequirements(metadata, setup, files) {
    const { run, build } = metadata;
    const imports = unconditionalImports(setup, files);
    const declared = [...build.declared, ...run.declared.filter(({ marker }) => !extrasAdmitted(marker))];
    const isDeclared = (project) => declared.some((other) => [project, `py${project}`, `python-${project}`, `oldest-supported-${project}`].includes(other.project));
    const mayBeProvided = build.declared.some(({ project }) => !NOT_A_REQUIREMENT.test(project));
    const imported = imports.flatMap(({ module, evidence }) => {
      const project = PROJECTS.get(module) ?? normalizeName(module);
      if (NOT_A_REQUIREMENT.test(project) || isDeclared(project)) return [];
      const traits = { isImported: true, certain: !mayBeProvided, inferred: mayBeProvided };
      return [{ project, extras: [], specifiers: [], evidence, traits }];
    });
    const capFor = (evidence) => evidence ? [{ ...parseRequirement(HAS_PKG_RESOURCES), evidence, traits: { isEssential: true } }] : [];
    const toBuild = capFor(imports.find(({ module }) => module === "pkg_resources")?.evidence);
    return { ...metadata, build: { ...build, declared: [...build.declared, ...toBuild, ...imported] }, run: { ...run, declared: [...run.declared, ...capFor(pkgResourcesAtImport(files))] } };
  }
  function unconditionalImports({ scripts, paths }, files) {
    const all = [...scripts].flatMap(([file, { imports, always }]) => imports.filter(({ isUnconditional }) => always && isUnconditional).map(({ module, line }) => ({ module: module.replace(/\..*/s, ""), file, line })));
    const foreign = all.filter(({ module }) => /^[a-z]\w*$/i.test(module) && !STANDARD_MODULES.has(module));
    if (foreign.every(({ module }) => NOT_A_REQUIREMENT.test(module))) return [];
    const local = new Set([...paths ?? files.keys()].flatMap((path) => path.endsWith(".py") ? posix.basename(path.replace(/(\/__init__)?\.py$/, "")) : []));
    return uniqueBy(foreign, ({ module }) => module).filter(({ module }) => !local.has(module) && !paths?.has(module)).slice(0, MAX_IMPORTED).map(({ module, file, line }) => ({ module, evidence: lineOf(file, files, line) }));
  }
  function pkgResourcesAtImport(files) {
    return [...files].filter(([path, text]) => /^(src\/)?\w+\/__init__\.py$/.test(path) && text.includes("pkg_resources")).flatMap(([path, text]) => {
      const found = tryParse(() => outlineScript(text))?.imports.find(({ module, isUnconditional }) => isUnconditional && module === "pkg_resources");
      return found && !files.has("pkg_resources/__init__.py") ? lineOf(path, files, found.line) : [];
    })[0];
  }
  return { withImportedRequirements };
};

exports["src/ecosystems/python/interpreter"] = async ($import) => {
  const { Range } = await $import("src/model/range");
  const PYTHON = { name: "python", title: "Python", prefix: "py-", aliases: ["version_info"], installers: ["py-pip", "py-wheel"], versions: Range.between([3, 6], [3, 1e3]) };
  return { PYTHON };
};

exports["src/ecosystems/python/manifest"] = async ($import) => {
  const { code } = await $import("src/model/report");
  const { constraintOf } = await $import("src/versioning/specifiers");
  const { cargoReader } = await $import("src/ecosystems/native/cargo");
  const { cmakeReader } = await $import("src/ecosystems/native/cmake");
  const { mesonReader } = await $import("src/ecosystems/native/meson");
  const { SourceCollector } = await $import("src/ecosystems/source-collector");
  const { expandRequirements } = await $import("src/ecosystems/python/conditions");
  const { withCythonLanguage } = await $import("src/ecosystems/python/cython");
  const { isUntranslatable, pythonsWhere } = await $import("src/ecosystems/python/environment");
  const { readExtensionBuild } = await $import("src/ecosystems/python/extensions");
  const { withImportedRequirements } = await $import("src/ecosystems/python/imports");
  const { isMetadataFile, readMetadata } = await $import("src/ecosystems/python/metadata");
  const { buildScriptsOf, readSetupScripts, scriptGroupOf } = await $import("src/ecosystems/python/setup-scripts");
  const BUILD_READERS = [cmakeReader, mesonReader, cargoReader];
  const PROJECT_FILES = ["pyproject.toml", "setup.py", "PKG-INFO"];
  const pyprojectReader = { baseClass: "PythonPackage", directoryAttribute: "build_directory", mainFiles: [...PROJECT_FILES, ...BUILD_READERS.flatMap(({ mainFiles }) => mainFiles)], needs: (path, size, directory) => isMetadataFile(pathInside(directory, path) ?? path, size) || BUILD_READERS.some((reader) => reader.needs(path, size, directory)), mayNeed: (path, directory) => scriptGroupOf(pathInside(directory, path) ?? ""), read(all, directory, allPaths) {
    const files = /* @__PURE__ */ new Map();
    for (const [path, text] of all) {
      const inside = pathInside(directory, path);
      if (inside !== void 0) files.set(inside, text);
    }
    if (!PROJECT_FILES.some((name) => files.has(name))) return readPythonManifest({});
    const paths = allPaths && new Set([...allPaths].flatMap((path) => pathInside(directory, path) ?? []));
    return readPythonManifest({ files, paths, directory });
  } };
  function pathInside(directory, path) {
    if (directory === ".") return path;
    return path.startsWith(`${directory}/`) ? path.slice(directory.length + 1) : void 0;
  }
  function sdistCollector(recipe) {
    return new SourceCollector([{ reader: pyprojectReader }], recipe);
  }
  function readPythonManifest(sources) {
    const { files = /* @__PURE__ */ new Map(), paths, directory = "." } = sources;
    const scripts = readSetupScripts(files, paths);
    const metadata = withImportedRequirements(readMetadata(sources), scripts, files);
    const build = withCythonLanguage(readExtensionBuild(files, metadata), files);
    const { python, ...rest } = metadata;
    return { metadata: { ...rest, interpreter: python && { constraint: constraintOf(python.specifiers), evidence: python.evidence }, run: requirementList(metadata, "run"), build: requirementList(metadata, "build"), caveats: caveatsOf(metadata) }, build, scripts: sources.files && { directory, ...buildScriptsOf(scripts, build, files) } };
  }
  function requirementList(metadata, phase) {
    const { known, declared } = metadata[phase];
    const toLine = ({ project, specifiers, evidence }) => ({ project, constraint: constraintOf(specifiers), evidence });
    const applies = ({ marker }, extra) => !pythonsWhere(marker, { platform: "linux", target: "x86_64", extra }).empty;
    return { known, declared: declared.map(toLine), expand: (project, variants) => expandRequirements(project, declared, phase, variants), addedBy: (extra) => declared.filter((line) => !applies(line, "") && applies(line, extra)).map(toLine) };
  }
  function caveatsOf({ run, build, rejected }) {
    const caveats = [];
    if (build.known === "partial" && rejected.length === 0) {
      const message = "`setup.py` computes its arguments, so it may need more to build than can be read.";
      caveats.push({ reason: "unknown-requirements", message, evidence: [], phase: "build" });
    }
    for (const { url, marker, evidence } of [...build.declared, ...run.declared]) {
      const approximate = (clause) => caveats.push({ reason: "approximate-requirement", message: `${code(evidence.text)} ${clause}`, evidence: [evidence] });
      if (url) approximate("names a URL, which Spack cannot follow. It counts as any version.");
      if (isUntranslatable(marker)) approximate("tests the system's release, which Spack cannot. That test counts as true.");
    }
    return caveats;
  }
  return { pyprojectReader, readPythonManifest, sdistCollector };
};

exports["src/ecosystems/python/marker"] = async ($import) => {
  const { ParseError } = await $import("src/support/errors");
  const { Scanner } = await $import("src/support/scanner");
  const VARIABLES = ["python_version", "python_full_version", "os_name", "sys_platform", "platform_release", "platform_system", "platform_version", "platform_machine", "platform_python_implementation", "implementation_name", "implementation_version", "extra"];
  const MAX_DEPTH = 50;
  const MAX_COMPARISONS = 200;
  function parseMarker(text) {
    const scanner = new Scanner(text);
    const marker = disjunction(scanner, 0);
    if (!scanner.done) scanner.fail("the end of the marker");
    if (sizeOf(marker) > MAX_COMPARISONS) throw new ParseError(`a marker has more than ${MAX_COMPARISONS} comparisons`);
    return marker;
  }
  function disjunction(scanner, depth) {
    if (depth > MAX_DEPTH) throw new ParseError(`a marker is nested more than ${MAX_DEPTH} deep`);
    const terms = [conjunction(scanner, depth)];
    while (scanner.take(/or\b/y)) terms.push(conjunction(scanner, depth));
    return { kind: "or", terms };
  }
  function conjunction(scanner, depth) {
    const terms = [term(scanner, depth)];
    while (scanner.take(/and\b/y)) terms.push(term(scanner, depth));
    return { kind: "and", terms };
  }
  function term(scanner, depth) {
    if (scanner.take(/\(/y)) {
      const inner = disjunction(scanner, depth + 1);
      scanner.expect(/\)/y, '")"');
      return inner;
    }
    const left = operand(scanner);
    const [operator] = scanner.expect(/===|[=!~<>]=|[<>]|in\b|not\s+in\b/y, "a comparison");
    const right = operand(scanner);
    return { kind: "comparison", left, operator: operator.replace(/\s+/, " "), right };
  }
  function operand(scanner) {
    const quoted = scanner.take(/"([^"]*)"|'([^']*)'/y);
    if (quoted) return { literal: quoted[1] ?? quoted[2] ?? "" };
    const [word] = scanner.expect(/[a-z_.]+/y, "a marker variable or a quoted string");
    const name = word.replace(".", "_").replace(/^python_impl/, "platform_python_impl");
    const variable = VARIABLES.find((known) => known === name);
    if (!variable) throw new ParseError(`"${word}" is not a marker variable`);
    return { variable };
  }
  function comparisonsIn(marker) {
    if (!marker) return [];
    return marker.kind === "comparison" ? [marker] : marker.terms.flatMap(comparisonsIn);
  }
  function sizeOf(marker) {
    return comparisonsIn(marker).flatMap(({ operator, left, right }) => {
      const [text = ""] = [right, left].flatMap((side) => "literal" in side ? side.literal : []);
      return operator.endsWith("in") ? text.split(/[\s,]+/) : text;
    }).length;
  }
  function mentions({ left, right }, variable) {
    return [left, right].some((side) => "variable" in side && side.variable === variable);
  }
  return { comparisonsIn, mentions, parseMarker, sizeOf };
};

exports["src/ecosystems/python/metadata"] = async ($import) => {
  const { toSpdx } = await $import("src/model/license");
  const { isDefined, unique } = await $import("src/support/collections");
  const { ParseError, tryParse } = await $import("src/support/errors");
  const { normalizeName } = await $import("src/support/names");
  const { parseSpecifiers, rangeOfSpecifiers } = await $import("src/versioning/specifiers");
  const { readCoreMetadata } = await $import("src/ecosystems/python/core-metadata");
  const { checkCount } = await $import("src/ecosystems/python/declaration");
  const { comparisonsIn } = await $import("src/ecosystems/python/marker");
  const { readPyproject } = await $import("src/ecosystems/python/pyproject");
  const { parseRequirement } = await $import("src/ecosystems/python/requirement");
  const { readEggInfo } = await $import("src/ecosystems/python/requirements-file");
  const { readSetupCfg } = await $import("src/ecosystems/python/setup-cfg");
  const { readSetupPy } = await $import("src/ecosystems/python/setup-py");
  const LICENSE_FILE = /^(licen[sc]e|copying)[\w.-]*$/i;
  function isMetadataFile(path, size) {
    if (/^(PKG-INFO|pyproject\.toml|setup\.(cfg|py))$/.test(path)) return true;
    return size < 2 ** 16 && (LICENSE_FILE.test(path) || /^([^/]+\/){0,2}[^/]+\.(txt|in)$/.test(path));
  }
  function readMetadata({ wheel, files, requiresPython }) {
    const rejected = [];
    const attempt = (evidence, parse) => {
      try {
        return parse();
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        rejected.push({ evidence, reason: error.message });
        return void 0;
      }
    };
    const requirements = (lines, whole) => {
      checkCount(lines ?? []);
      const parsed = (lines ?? []).map(({ value, evidence }) => attempt(evidence, () => ({ ...parseRequirement(value), evidence })));
      const declared = parsed.filter(isDefined);
      const known = whole && declared.length === parsed.length ? "all" : "partial";
      return { declared, known: lines ? known : "none" };
    };
    const pyproject = files && attempt({ file: "pyproject.toml", text: "" }, () => readPyproject(files));
    const script = files?.has("setup.py") ? readSetupPy(files.get("setup.py") ?? "") : void 0;
    const config = files ? readSetupCfg(files) : {};
    const bySetuptools = pyproject && /^(setuptools|$)/.test(pyproject.backend ?? "");
    const written = [...pyproject?.declarations ?? [], ...files && bySetuptools ? setuptools(script, config, files) : []];
    const all = [readCoreMetadata("METADATA", wheel ?? ""), readCoreMetadata("PKG-INFO", files?.get("PKG-INFO") ?? ""), ...written];
    const first = (key) => all.find((declaration) => declaration[key])?.[key];
    const run = requirements(first("run"), true);
    citeSource(run.declared, written);
    const legacy = bySetuptools ? script?.build ?? config.build ?? [] : [];
    const build = pyproject?.build ? requirements([...pyproject.build, ...notListed(legacy, pyproject.build)], true) : requirements(pyproject && [SETUPTOOLS, ...legacy], !script?.computes.build);
    const python = first("python") ?? fromIndex(requiresPython);
    const specifiers = python && attempt(python.evidence, () => parseSpecifiers(python.value));
    const source = written.find(({ python: own }) => own && specifiers && same(own, specifiers));
    return { name: first("name"), summary: first("summary"), homepage: webAddress(first("homepage")), changelog: webAddress(first("changelog")), authors: unique(all.find((declaration) => declaration.authors?.length)?.authors ?? []), ...licenseOf(all, files), python: specifiers && { specifiers, evidence: (source?.python ?? python).evidence }, run, build, extras: unique([...first("extras") ?? [], ...run.declared.flatMap(extrasTested)].map(normalizeName)), rejected };
  }
  const SETUPTOOLS = { value: "setuptools", evidence: { file: "setup.py", text: "no [build-system] table, so pip builds with setuptools" } };
  function setuptools(script, config, files) {
    const unknown = { run: void 0, extras: void 0 };
    if (script?.computes.run) return [script, readEggInfo(files), { ...config, ...unknown }];
    if (script?.run && config.run) return [readEggInfo(files), { ...script, ...unknown }, { ...config, ...unknown }];
    const nothingRequired = script || config.name ? { run: [], extras: [] } : {};
    return [script ?? {}, config, readEggInfo(files), nothingRequired];
  }
  function notListed(lines, listed) {
    const project = ({ value }) => tryParse(() => parseRequirement(value).project);
    const projects = new Set(listed.map(project));
    return lines.filter((line) => !projects.has(project(line)));
  }
  function webAddress(text) {
    return text && /^https?:\/\/\S+$/.test(text) && URL.canParse(text) ? text : void 0;
  }
  function fromIndex(value) {
    if (!value) return void 0;
    return { value, evidence: { file: "the index", text: `Requires-Python: ${value}` } };
  }
  function same({ value }, specifiers) {
    return tryParse(() => rangeOfSpecifiers(parseSpecifiers(value)).equals(rangeOfSpecifiers(specifiers))) ?? false;
  }
  function extrasTested({ marker }) {
    return comparisonsIn(marker).flatMap(({ left, operator, right }) => {
      const named = [left, right].some((side) => "variable" in side && side.variable === "extra");
      if (!named || operator !== "==") return [];
      return [left, right].flatMap((side) => "literal" in side && side.literal || []);
    });
  }
  function citeSource(declared, written) {
    const key = (requirement) => {
      const tests = comparisonsIn(requirement.marker).map((test) => JSON.stringify(test));
      return `${requirement.project} ${requirement.extras} ${rangeOfSpecifiers(requirement.specifiers)} ${tests.sort()}`;
    };
    const sources = /* @__PURE__ */ new Map();
    for (const { value, evidence } of written.flatMap((declaration) => declaration.run ?? []).toReversed()) {
      const requirement = tryParse(() => parseRequirement(value));
      if (requirement && evidence.line) sources.set(key(requirement), evidence);
    }
    for (const requirement of declared) requirement.evidence = sources.get(key(requirement)) ?? requirement.evidence;
  }
  function licenseOf(all, files = /* @__PURE__ */ new Map()) {
    const fields = all.flatMap(({ license }) => license ? [license] : []);
    const classifiers = all.flatMap(({ classifiers: texts2 = [] }) => {
      const text = licenseClassifier(texts2);
      const value = text?.split(" :: ").at(-1);
      return text && value ? [{ value, evidence: { file: "classifiers", text } }] : [];
    });
    const names = [...fields, ...classifiers];
    const texts = [...files].flatMap(([file, value]) => LICENSE_FILE.test(file) ? { value, evidence: { file, line: 1, text: "the licence text" } } : []);
    const spdx = [...names, ...texts.length === 1 ? texts : []].map(({ value, evidence }) => ({ value: toSpdx(value) ?? "", evidence }));
    return { license: spdx.find(({ value }) => value), licenseName: names.find(({ value }) => value.length < 100) };
  }
  function licenseClassifier(classifiers) {
    const named = classifiers.filter((text) => /^License :: (?!OSI Approved$)/.test(text));
    return named.length === 1 ? named[0] : void 0;
  }
  return { isMetadataFile, readMetadata };
};

exports["src/ecosystems/python/names"] = async ($import) => {
  const { projectOf } = await $import("src/ecosystems/python/pypi");
  const EXCEPTIONS = /* @__PURE__ */ new Map([["cmake", "cmake"], ["ninja", "ninja"], ["meson", "meson"], ["patchelf", "patchelf"], ["swig", "swig"], ["pillow", "pil"], ["opencv-python", "opencv"], ["opencv-python-headless", "opencv"], ["msgpack-python", "py-msgpack"], ["psycopg2-binary", "py-psycopg2"], ["oldest-supported-numpy", "py-numpy"]]);
  const PROVIDERS = /* @__PURE__ */ new Map([["pil", "py-pillow"]]);
  function nameProject(project, dependent, catalog) {
    const bare = project.replace(/^(python|py)-/, "");
    const conventional = [.../* @__PURE__ */ new Set([`py-${project}`, `py-${bare}`])];
    const names = [...new Set(dependent?.dependencies.map((line) => line.name))];
    const packagedProject = (name) => {
      const recipe = catalog.recipe(name);
      return recipe && projectOf(recipe);
    };
    const configured = catalog.configuredName(project);
    if (configured && (catalog.has(configured) || catalog.isVirtual(configured))) return { name: configured, used: names.filter((name) => name === configured) };
    const exception = EXCEPTIONS.get(project);
    const isRecipeOfProject = (name) => {
      if (name === exception || name === `py-${project}`) return true;
      return packagedProject(name) ? packagedProject(name) === project : conventional.includes(name);
    };
    const used = names.filter(isRecipeOfProject);
    if (used.length > 0) {
      const newest = dependent?.releases.at(-1);
      const current = dependent?.dependencies.find((line) => used.includes(line.name) && newest && line.when.admits(newest));
      return { name: current?.name ?? used[0], used };
    }
    const found = lookUp(project, conventional, packagedProject, catalog);
    const virtual = (found ? catalog.recipe(found)?.virtuals : [])?.find((virtual2) => names.includes(virtual2));
    const bindings = dependent?.dependencies.some(({ name, spec }) => name === project && (!found || /\+python/.test(spec.text)));
    const own = virtual ?? (bindings ? project : names.find((name) => name === found));
    return own ? { name: own, used: [own] } : { name: found, used: [] };
  }
  function lookUp(project, conventional, packagedProject, catalog) {
    const exception = EXCEPTIONS.get(project);
    if (exception && catalog.has(PROVIDERS.get(exception) ?? exception)) return exception;
    const confirmed = [...conventional, project].find((name) => packagedProject(name) === project);
    const named = confirmed ?? catalog.recipesFor("python", project)[0];
    if (named) return named;
    const unclaimed = (name) => catalog.has(name) && !packagedProject(name);
    const bare = catalog.recipe(project);
    if (bare && extendsPython(bare) && !packagedProject(project)) conventional.push(project);
    return conventional.find(unclaimed);
  }
  function extendsPython({ dependencies, class: { baseNames } }) {
    return dependencies.some(({ name, directive }) => name === "python" && directive.kind === "extends") || baseNames.some((base) => /^(Python|SIP)/.test(base));
  }
  return { extendsPython, nameProject };
};

exports["src/ecosystems/python/poetry"] = async ($import) => {
  const z = await $import("vendor/zod");
  const { locate } = await $import("src/model/evidence");
  const { afterPrefix, Range } = await $import("src/model/range");
  const { trimZeros } = await $import("src/spack/version");
  const { tryParse } = await $import("src/support/errors");
  const { normalizeName } = await $import("src/support/names");
  const { parsePep440 } = await $import("src/versioning/pep440");
  const { parseSpecifiers, rangeOfSpecifiers } = await $import("src/versioning/specifiers");
  const { checkCount, extraMarker, tomlKey } = await $import("src/ecosystems/python/declaration");
  const Table = z.object({ version: z.string().default("*"), python: z.string().optional(), platform: z.string().optional(), markers: z.string().optional(), optional: z.boolean().default(false), extras: z.array(z.string()).default([]), git: z.string().optional(), url: z.string().optional(), path: z.string().optional() });
  const Dependency = z.union([z.string().transform((version) => [Table.parse({ version })]), Table.transform((table) => [table]), z.array(Table)]);
  const Poetry = z.object({ name: z.string().optional(), description: z.string().optional(), homepage: z.string().optional(), repository: z.string().optional(), license: z.string().optional(), authors: z.array(z.string()).optional(), dependencies: z.record(z.string(), Dependency).default({}), extras: z.record(z.string(), z.array(z.string())).default({}) });
  function clauseToPep440(clause) {
    const [, operator = "", text = ""] = /^(\^|~(?!=)|[<>=!~]*)(.*)$/.exec(clause) ?? [];
    const release = parsePep440(text)?.release;
    if (text === "*") return "";
    if (release && (operator === "^" || operator === "~")) {
      const firstNonZero = release.findIndex((part) => part !== 0);
      const fixed = operator === "~" ? 2 : firstNonZero < 0 ? release.length : firstNonZero + 1;
      return `>=${text},<${afterPrefix(release.slice(0, fixed)).join(".")}`;
    }
    return operator === "" || operator === "=" ? `==${text}` : clause;
  }
  function alternatives(constraint) {
    return constraint.split(/\|\|?/).map((alternative) => {
      const clauses = alternative.replace(/([<>=~^])\s+/g, "$1").split(/[\s,]+/);
      return clauses.filter(Boolean).map(clauseToPep440).filter(Boolean).join(",");
    });
  }
  function constraintToPep440(constraint) {
    const parts = alternatives(constraint);
    if (parts.length === 1) return parts.join("");
    const range = tryParse(() => Range.union(parts.map((part) => rangeOfSpecifiers(parseSpecifiers(part)))));
    if (!range) return constraint;
    const gaps = range.holes.intervals.flatMap(({ low, high }) => {
      const [from, to] = [trimZeros(low), trimZeros(high)];
      const prefix = [...from, 0, 0].slice(0, Math.max(from.length, to.length));
      const series = [];
      for (let at = prefix; series.length < 20; at = afterPrefix(at)) {
        if (!Range.between(at, afterPrefix(at)).within(range.holes)) break;
        series.push(`!=${at.join(".")}.*`);
      }
      return series;
    });
    const floor = range.hasFloor ? [`>=${range.floor.join(".")}`] : [];
    return [...floor, ...gaps, ...range.hasCap ? [`<${range.cap.join(".")}`] : []].join(",");
  }
  function pythonMarker(constraint) {
    const tests = alternatives(constraint).map((part) => (part || ">=0").split(",").map((clause) => {
      const [, operator, version = ""] = /^([<>=!~]*)(.*)$/.exec(clause) ?? [];
      const variable = version.split(".").length > 2 ? "python_full_version" : "python_version";
      return `${variable} ${operator} "${version}"`;
    }).join(" and "));
    return tests.join(" or ");
  }
  function readPoetry(poetry, source) {
    const section = locate("pyproject.toml", source, "[tool.poetry.dependencies").line;
    const at = (key, after = section) => locate("pyproject.toml", source, tomlKey(key), after);
    const { python, ...dependencies } = poetry.dependencies;
    checkCount([Object.values(dependencies), Object.values(poetry.extras)].flat(2));
    const run = Object.entries(dependencies).flatMap(([name, tables]) => tables.flatMap((table) => {
      const origin = table.git ?? table.url ?? table.path;
      const extras = table.extras.length > 0 ? `[${table.extras.join(",")}]` : "";
      const head = name + extras + (origin ? ` @ ${origin} ` : constraintToPep440(table.version));
      const owners = Object.entries(poetry.extras).filter(([, names]) => names.map(normalizeName).includes(normalizeName(name))).map(([extra]) => extraMarker(extra));
      const conditions = [table.python && pythonMarker(table.python), table.platform && `sys_platform == "${table.platform}"`, table.markers];
      return (table.optional ? owners : [""]).map((owner) => {
        const marker = [...conditions, owner].flatMap((test) => test ? [`(${test})`] : []);
        const value = marker.length > 0 ? `${head}; ${marker.join(" and ")}` : head;
        return { value, evidence: at(name) };
      });
    }));
    return { name: poetry.name, summary: poetry.description, homepage: poetry.homepage ?? poetry.repository, authors: poetry.authors?.map((author) => author.replace(/<.*/, "").trimEnd()), license: poetry.license ? { value: poetry.license, evidence: at("license", 0) } : void 0, python: python?.[0] && { value: constraintToPep440(python[0].version), evidence: at("python") }, run, extras: Object.keys(poetry.extras) };
  }
  return { Poetry, constraintToPep440, readPoetry };
};

exports["src/ecosystems/python/pypi"] = async ($import) => {
  const { MAX_URL_LENGTH } = await $import("src/spack/git-url");
  const { classUrl, filenameOf, isFetchedByVcs, PYPI_FILES, urlOf } = await $import("src/spack/url");
  const { normalizeName } = await $import("src/support/names");
  const { asString } = await $import("src/syntax/values");
  function pypiUrl(project, filename) {
    const kind = filename.endsWith(".whl") ? filename.split("-").at(-3) : "source";
    return `${PYPI_FILES}/${kind}/${project.charAt(0)}/${project}/${filename}`;
  }
  function pypiProjectOf(url) {
    const host = /^https?:\/\/(?:files\.pythonhosted\.org|(?:www\.)?pypi\.(?:io|org|python\.org))\/packages\/(.*)/;
    const path = host.exec(url)?.[1]?.split("/");
    if (!path || url.length > MAX_URL_LENGTH) return void 0;
    const named = path.length === 4 && path[1]?.length === 1;
    const name = named ? path[2] : /^(.+?)-v?\d[^-]*(?:-.*\.whl)?$/.exec(filenameOf(url))?.[1];
    return name && /^[\w.-]+$/.test(name) ? normalizeName(name) : void 0;
  }
  function onPyPI(project) {
    return { kind: "pypi", project };
  }
  function downloadedProject(recipe) {
    const newest = recipe.releases.findLast((version) => !isFetchedByVcs(recipe, version));
    const fetched = newest && urlOf(recipe, newest);
    const url = fetched ?? asString(classUrl(recipe));
    const project = url && pypiProjectOf(url);
    if (url && !project && recipe.attribute("url") !== void 0) return void 0;
    return (fetched && !project ? void 0 : declaredProject(recipe)) ?? project;
  }
  function projectOf(recipe) {
    return declaredProject(recipe) ?? downloadedProject(recipe);
  }
  function spelledProject(recipe) {
    return /^[\w.-]+(?=\/)/.exec(asString(recipe.attribute("pypi")) ?? "")?.[0];
  }
  function declaredProject(recipe) {
    const name = spelledProject(recipe);
    return name && normalizeName(name);
  }
  const PROJECT = /\bpypi\s*=[\s(]*["']([\w.-]+)\/|\/packages\/[\w.]+\/\w\/([\w.-]+)\/|pythonhosted\.org\/\S*\/([\w.-]+?)-\d/g;
  function projectsIn(source) {
    if (!/pypi|pythonhosted/.test(source)) return [];
    return [...source.matchAll(PROJECT)].map((match) => normalizeName(match.slice(1).join("")));
  }
  const PAGE = /^(?:https?:\/\/[^/]+|pypi\.org)\/(?:project|simple|p)\/([\w.-]+)(?:\/([\w.!+-]+))?\/?(?:[?#].*)?$/;
  function parseProjectPage(url) {
    const [, project, version] = PAGE.exec(url) ?? [];
    return project ? { project, version } : void 0;
  }
  function pypiFetch(url, filename, hashVerified) {
    const directoryOf = (address) => address.split("/").at(-4);
    return { method: "file", hashVerified, isServedAt(other, isVersionUrl) {
      if (filenameOf(other) !== filename || !pypiProjectOf(other)) return false;
      const isHashed = /\/[\da-f]{60}\/[^/]+$/.test(other);
      return directoryOf(other) === directoryOf(url) || isVersionUrl && isHashed;
    } };
  }
  return { downloadedProject, onPyPI, parseProjectPage, projectOf, projectsIn, pypiFetch, pypiProjectOf, pypiUrl, spelledProject };
};

exports["src/ecosystems/python/pyproject"] = async ($import) => {
  const { parse, TomlError } = await $import("vendor/smol-toml");
  const z = await $import("vendor/zod");
  const { locate } = await $import("src/model/evidence");
  const { ParseError } = await $import("src/support/errors");
  const { checkCount, pickHomepage, quoted, tomlKey } = await $import("src/ecosystems/python/declaration");
  const { Poetry, readPoetry } = await $import("src/ecosystems/python/poetry");
  const { readRequirementFiles, underKey } = await $import("src/ecosystems/python/requirements-file");
  const FILE = "pyproject.toml";
  const lenient = (schema) => schema.optional().catch(void 0);
  const Strings = z.array(z.string());
  const Groups = z.record(z.string(), Strings);
  const Paths = z.union([z.string().transform((path) => [path]), Strings]);
  const FromFiles = z.object({ file: Paths }).transform(({ file }) => file);
  const Project = z.object({ name: lenient(z.string()), description: lenient(z.string()), urls: lenient(z.record(z.string(), z.string())), authors: lenient(z.array(z.object({ name: z.string().optional() }))), license: lenient(z.union([z.string(), z.object({ text: z.string() }).transform((table) => table.text)])), classifiers: lenient(Strings), "requires-python": lenient(z.string()), dependencies: Strings.optional(), "optional-dependencies": Groups.optional(), dynamic: Strings.default([]) });
  const Flit = z.object({ module: lenient(z.string()), "home-page": lenient(z.string()), classifiers: lenient(Strings), "requires-python": lenient(z.string()), requires: Strings.default([]), "requires-extra": Groups.default({}) });
  const SetuptoolsFiles = z.object({ dependencies: FromFiles.optional(), "optional-dependencies": z.record(z.string(), FromFiles).optional() });
  const HatchFiles = z.object({ files: Paths.optional(), "optional-dependencies": Groups.optional() }).transform(({ files, ...rest }) => ({ dependencies: files, ...rest }));
  const Pyproject = z.object({ "build-system": lenient(z.object({ requires: Strings, "build-backend": lenient(z.string()) })), project: lenient(Project), tool: lenient(z.object({ poetry: lenient(Poetry), flit: lenient(z.object({ metadata: Flit })), setuptools: lenient(z.object({ dynamic: SetuptoolsFiles })), hatch: lenient(z.object({ metadata: z.object({ hooks: z.object({ requirements_txt: HatchFiles }) }) })) })) });
  function readPyproject(files) {
    const source = files.get(FILE) ?? "";
    const { project, tool, "build-system": system } = Pyproject.parse(parseToml(source));
    const stated = (text) => text === void 0 ? void 0 : quoted(FILE, source, text);
    const list = (texts, after) => {
      checkCount(texts);
      const line = locate(FILE, source, after).line ?? 1;
      return texts.map((text) => quoted(FILE, source, text, line - 1));
    };
    const requirements = (required, extras) => {
      checkCount([required, Object.entries(extras)].flat(3));
      return [...list(required, /^\s*(dependencies|requires)\s*=/), ...Object.entries(extras).flatMap(([extra, texts]) => underKey(extra, list(texts, tomlKey(extra))))];
    };
    const declarations = [];
    if (project) {
      const optional = project["optional-dependencies"] ?? {};
      const named = tool?.setuptools?.dynamic ?? tool?.hatch?.metadata.hooks.requirements_txt;
      const dynamic = dynamicRequirements(project.dynamic, named, files);
      declarations.push({ name: project.name, summary: project.description, homepage: pickHomepage(Object.entries(project.urls ?? {})), authors: project.authors?.flatMap((author) => author.name ?? []), license: stated(project.license), classifiers: project.classifiers, python: stated(project["requires-python"]), run: dynamic && [...requirements(project.dependencies ?? [], optional), ...dynamic], extras: dynamic && Object.keys({ ...optional, ...named?.["optional-dependencies"] }) });
    }
    if (tool?.poetry && /poetry/.test(system?.["build-backend"] ?? "")) {
      declarations.push(readPoetry(tool.poetry, source));
    }
    const flit = tool?.flit?.metadata;
    if (flit) {
      declarations.push({ name: flit.module, homepage: flit["home-page"], classifiers: flit.classifiers, python: stated(flit["requires-python"]), run: requirements(flit.requires, flit["requires-extra"]), extras: Object.keys(flit["requires-extra"]) });
    }
    const build = system && list(system.requires, "[build-system]");
    return { declarations, build, backend: system?.["build-backend"] };
  }
  function parseToml(source) {
    try {
      return parse(source);
    } catch (error) {
      if (error instanceof TomlError) throw new ParseError(`invalid TOML at line ${error.line}`);
      throw error;
    }
  }
  function dynamicRequirements(dynamic, named, files) {
    const sources = [];
    if (dynamic.includes("dependencies")) sources.push(["", named?.dependencies]);
    if (dynamic.includes("optional-dependencies")) {
      if (!named?.["optional-dependencies"]) return void 0;
      sources.push(...Object.entries(named["optional-dependencies"]));
    }
    const groups = sources.map(([extra, paths]) => {
      const found = paths && readRequirementFiles(paths, files);
      return found && underKey(extra, found);
    });
    return groups.every((group) => group !== void 0) ? groups.flat() : void 0;
  }
  return { readPyproject };
};

exports["src/ecosystems/python/requirement"] = async ($import) => {
  const { normalizeName } = await $import("src/support/names");
  const { Scanner } = await $import("src/support/scanner");
  const { parseSpecifiers } = await $import("src/versioning/specifiers");
  const { parseMarker } = await $import("src/ecosystems/python/marker");
  const NAME = /[A-Za-z0-9](?:[\w.-]*[A-Za-z0-9])?/y;
  function parseRequirement(text) {
    const scanner = new Scanner(text);
    const project = normalizeName(scanner.expect(NAME, "a project name")[0]);
    const extras = [];
    if (scanner.take(/\[/y) && !scanner.take(/\]/y)) {
      do
        extras.push(normalizeName(scanner.expect(NAME, "an extra")[0]));
      while (scanner.take(/,/y));
      scanner.expect(/\]/y, '"]"');
    }
    const url = scanner.take(/@\s*(\S+?)(?=;?\s|$)/y)?.[1];
    const versions = url ? void 0 : scanner.take(/\(([^;()]*)\)|([^;()]*)/y);
    const specifiers = parseSpecifiers(versions?.[1] ?? versions?.[2] ?? "");
    const marker = scanner.take(/;(.*)/sy)?.[1];
    if (!scanner.done) scanner.fail("the end of the requirement");
    return { project, extras, specifiers, url, marker: marker ? parseMarker(marker) : void 0 };
  }
  function addMarker(text, marker) {
    if (!marker) return text;
    const [, head = text, own] = /^([^;]*);(.*)$/s.exec(text) ?? [];
    const gap = head.includes("@") ? " " : "";
    return `${head.trim()}${gap}; ${own ? `(${own.trim()}) and ${marker}` : marker}`;
  }
  return { addMarker, parseRequirement };
};

exports["src/ecosystems/python/requirements-file"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { extraMarker } = await $import("src/ecosystems/python/declaration");
  const { addMarker } = await $import("src/ecosystems/python/requirement");
  function readRequirementFiles(paths, files) {
    const found = [];
    for (const file of paths.map((path) => posix.normalize(path.trim()))) {
      const source = files.get(file);
      if (source === void 0) return void 0;
      for (const [index, raw] of source.split(/\r?\n/).entries()) {
        const text = raw.replace(/(^|\s)#.*/, "").trim();
        if (text) found.push({ value: text, evidence: { file, line: index + 1, text } });
      }
    }
    return found;
  }
  function underKey(key, requirements) {
    const [, extra, marker] = /^([^:]*):?(.*)$/s.exec(key.trim()) ?? [];
    return requirements.map(({ value, evidence }) => ({ value: addMarker(addMarker(value, marker && `(${marker})`), extra && extraMarker(extra)), evidence }));
  }
  function extrasOfKeys(keys) {
    return [...new Set([...keys].map((key) => key.replace(/:.*/s, "").trim()))].filter(Boolean);
  }
  function readEggInfo(files) {
    const file = [...files.keys()].find((path) => path.endsWith(".egg-info/requires.txt"));
    const lines = file && readRequirementFiles([file], files);
    if (!lines) return {};
    const keys = [""];
    const run = lines.flatMap((line) => {
      const section = /^\[(.*)\]$/.exec(line.value)?.[1];
      if (section !== void 0) keys.push(section);
      return section === void 0 ? underKey(keys.at(-1) ?? "", [line]) : [];
    });
    return { run, extras: extrasOfKeys(keys) };
  }
  return { extrasOfKeys, readEggInfo, readRequirementFiles, underKey };
};

exports["src/ecosystems/python/setup-cfg"] = async ($import) => {
  const { extrasOfKeys, readRequirementFiles, underKey } = await $import("src/ecosystems/python/requirements-file");
  const FILE = "setup.cfg";
  function readSections(source) {
    const sections = /* @__PURE__ */ new Map();
    let section = /* @__PURE__ */ new Map();
    let option;
    for (const [index, raw] of source.split(/\r?\n/).entries()) {
      const text = raw.trim();
      if (text === "" || /^[#;]/.test(text)) continue;
      const indent = raw.search(/\S/);
      const stated = (value2) => {
        const bare = value2.replace(/(^|\s)#.*/, "").trim();
        return bare ? [{ value: bare, evidence: { file: FILE, line: index + 1, text } }] : [];
      };
      const header = /^\[(.+)\]/.exec(text)?.[1];
      const [, key, value = ""] = /^([^=:]+)[=:](.*)$/.exec(text) ?? [];
      if (option && indent > option.indent) {
        option.lines.push(...stated(text));
      } else if (header) {
        section = sections.get(header) ?? /* @__PURE__ */ new Map();
        sections.set(header, section);
        option = void 0;
      } else if (key) {
        option = { indent, lines: stated(value) };
        section.set(key.trim().replaceAll("-", "_"), option.lines);
      }
    }
    return sections;
  }
  function readSetupCfg(files) {
    const sections = readSections(files.get(FILE) ?? "");
    const get = (section, key) => sections.get(section)?.get(key);
    const text = (key) => get("metadata", key)?.[0]?.value;
    const requirements = (lines) => {
      const listed = lines?.map((line) => line.value).join(",");
      if (listed?.startsWith("file:")) {
        return readRequirementFiles(listed.slice(5).split(",").filter(Boolean), files);
      }
      return lines?.flatMap((line) => line.value.split(/;(?![\s(]*(?:["']|python_|sys[._]|os[._]|platform[._]|implementation_|extra\b))/).flatMap((value) => value.trim() ? [{ ...line, value: value.trim() }] : []));
    };
    const extras = sections.get("options.extras_require") ?? /* @__PURE__ */ new Map();
    const required = get("options", "install_requires");
    const groups = [["", required ?? []], ...extras].map(([key, lines]) => {
      const found = requirements(lines);
      return found && underKey(key, found);
    });
    const known = (required || extras.size > 0) && groups.every((group) => group !== void 0);
    return { name: text("name"), summary: text("description") ?? text("summary"), homepage: text("url") ?? text("home_page"), authors: get("metadata", "author")?.map((line) => line.value), license: get("metadata", "license")?.[0], classifiers: get("metadata", "classifiers")?.map((line) => line.value), python: get("options", "python_requires")?.[0], run: known ? groups.flatMap((group) => group ?? []) : void 0, extras: known ? extrasOfKeys(extras.keys()) : void 0, build: requirements(get("options", "setup_requires")) };
  }
  return { readSetupCfg };
};

exports["src/ecosystems/python/setup-py"] = async ($import) => {
  const { tryParse } = await $import("src/support/errors");
  const { Scope } = await $import("src/syntax/scope");
  const { parseModule } = await $import("src/syntax/statements");
  const { asString, asStrings, Builtin, Namespace, truthOf, UNKNOWN, valueOrUnknown } = await $import("src/syntax/values");
  const { Walker } = await $import("src/syntax/walker");
  const { checkCount, quoted } = await $import("src/ecosystems/python/declaration");
  const { extrasOfKeys, underKey } = await $import("src/ecosystems/python/requirements-file");
  function setupArguments(source) {
    const calls = [];
    const setup = new Builtin((args) => {
      calls.push(args);
      return UNKNOWN;
    });
    const module = new Namespace((name) => name === "setup" ? setup : void 0);
    const globals = { setup, setuptools: module, __name__: "__main__" };
    const scope = new Scope(void 0, Object.entries(globals));
    const walked = tryParse(() => [new Walker().walk(parseModule(source), scope)]);
    return walked && calls.length === 1 ? calls[0] : void 0;
  }
  function readSetupPy(source) {
    const args = setupArguments(source);
    if (!args) return { computes: { run: true, build: true }, compiles: false };
    const stated = (text) => text === void 0 ? void 0 : quoted("setup.py", source, text);
    const textsOf = (value) => typeof value === "string" ? value.split("\n") : asStrings(value);
    const list = (value) => textsOf(value)?.map((text) => text.replace(/(^|\s)#.*/, "").trim()).flatMap((text) => text ? [quoted("setup.py", source, text)] : []);
    const get = (name) => args.keywords.get(name);
    const extras = valueOrUnknown(get("extras_require") ?? /* @__PURE__ */ new Map());
    const keyed = extras instanceof Map ? [...extras] : [["", UNKNOWN]];
    const lists = [["", get("install_requires") ?? []], ...keyed];
    checkCount([get("setup_requires"), ...lists.map(([, value]) => value)].flatMap((value) => textsOf(value) ?? []));
    const groups = lists.map(([key, value]) => {
      const found = list(value);
      return found && underKey(String(key), found);
    });
    const readable = !args.open && groups.every((group) => group !== void 0);
    const given = args.keywords.has("install_requires") || keyed.length > 0;
    const build = list(get("setup_requires"));
    return { name: asString(get("name")), summary: asString(get("description")), homepage: asString(get("url")), authors: asStrings([get("author") ?? null]), license: stated(asString(get("license"))), classifiers: asStrings(get("classifiers")), python: stated(asString(get("python_requires"))), run: readable && given ? groups.flatMap((group) => group ?? []) : void 0, extras: readable && given ? extrasOfKeys(keyed.map(([key]) => String(key))) : void 0, build, compiles: truthOf(get("ext_modules") ?? null) !== false, computes: { run: !readable, build: !build && (args.open || args.keywords.has("setup_requires")) } };
  }
  return { readSetupPy };
};

exports["src/ecosystems/python/setup-scripts"] = async ($import) => {
  const { posix } = await $import("node:path");
  const { lineOf } = await $import("src/model/evidence");
  const { unique } = await $import("src/support/collections");
  const { tryParse } = await $import("src/support/errors");
  const { outlineScript } = await $import("src/syntax/script");
  const { cmakeReader } = await $import("src/ecosystems/native/cmake");
  const { mesonReader } = await $import("src/ecosystems/native/meson");
  const ENTRY_SCRIPTS = ["setup.py", "hatch_build.py", "pdm_build.py"];
  const MAX_SCRIPTS = 50;
  const MAX_OPENED = 100;
  const NOT_BUILT = /(^|\/)(\.\w[^/]*|tests?|testing|docs?|examples?|samples?|demos?|benchmarks?|ci|conda[^/]*)\//i;
  function scriptGroupOf(path) {
    if (NOT_BUILT.test(path)) return void 0;
    if (path.endsWith(".pyx")) return "Cython";
    const depth = path.split("/").length;
    if (!path.endsWith(".py") || depth > 4) return void 0;
    if (depth === 1) return "top";
    if (/setup|build|tools|scripts|support|config/i.test(path)) return "helpers";
    return /(__init__|version\w*|about\w*)\.py$/.test(path) ? "packages" : depth === 2 ? "others" : void 0;
  }
  function readSetupScripts(files, paths) {
    const result = { scripts: /* @__PURE__ */ new Map(), unread: [], paths };
    const exists = (path) => files.has(path) || paths?.has(path) === true;
    const queue = ENTRY_SCRIPTS.filter(exists).map((path) => ({ path, always: path === "setup.py" }));
    const seen = /* @__PURE__ */ new Set();
    for (const { path, always } of queue) {
      if (seen.has(path)) continue;
      seen.add(path);
      const text = result.scripts.size < MAX_SCRIPTS ? files.get(path) : void 0;
      const outline = text === void 0 ? void 0 : tryParse(() => outlineScript(text));
      if (!outline) {
        result.unread.push(path);
        continue;
      }
      result.scripts.set(path, { ...outline, always });
      if (path.endsWith("__init__.py") && scriptGroupOf(path) !== "helpers") continue;
      const used = [...outline.imports.flatMap((statement) => moduleFiles(path, statement).map((file) => ({ path: file, always: always && statement.isUnconditional }))), ...outline.literals.filter((name) => name.endsWith(".py")).map((name) => ({ path: posix.normalize(name), always: false }))];
      for (const script of used) if (exists(script.path) && !NOT_BUILT.test(script.path)) queue.push(script);
    }
    return result;
  }
  function moduleFiles(importer, { module, names }) {
    const dots = module.length - module.replace(/^\.+/, "").length;
    const own = posix.dirname(importer);
    const roots = dots > 0 ? [posix.join(own, "../".repeat(dots - 1))] : unique([".", own, "src"]);
    const stem = module.slice(dots).replaceAll(".", "/");
    return roots.flatMap((root) => ["", ...names].map((name) => posix.join(root, stem, name))).flatMap((path) => [`${path}.py`, posix.join(path, "__init__.py")]);
  }
  const METADATA_TEXT = /Programming Language ::[^"'\n]*|\bpython_(full_)?version\s*[<>=!~]+\s*\\?["'][\d.*]+\\?["']/g;
  const BUILD_TABLE = /^\s*\[+tool\.(scikit-build|meson-python|py-build-cmake)\b/;
  function buildScriptsOf({ scripts, unread, paths }, { systems }, all) {
    const files = new Map([...scripts].map(([path, { code: code2 }]) => [path, code2.replace(METADATA_TEXT, "")]));
    const readers = Object.entries({ cmake: cmakeReader, meson: mesonReader }).filter(([name]) => systems.includes(name));
    const isBundled = (path) => /(^|\/)(subprojects|third.?party|3rd.?party|vendor\w*|extern(als?)?)\//i.test(path);
    for (const [path, text] of all) {
      const isBuildFile = readers.some(([, { needs }]) => needs(path, text.length, "."));
      if (isBuildFile && !NOT_BUILT.test(path) && !isBundled(path)) files.set(path, text);
    }
    let inBuildTable = false;
    const tables = (all.get("pyproject.toml") ?? "").split("\n").map((line) => {
      if (/^\s*\[+[a-z]/.test(line)) inBuildTable = BUILD_TABLE.test(line);
      return inBuildTable ? line : "";
    });
    if (tables.some(Boolean)) files.set("pyproject.toml", tables.join("\n"));
    const { opens = [], code = "" } = scripts.get("setup.py") ?? {};
    const isAbsent = (path) => paths !== void 0 && !/^(\/|\.\.)/.test(path) && !paths.has(posix.normalize(path)) && code.split(posix.basename(path), 3).length === 2;
    const missing = opens.slice(0, MAX_OPENED).filter(({ path }) => isAbsent(path)).map(({ path, line }) => ({ value: path, evidence: lineOf("setup.py", all, line) }));
    return { files, unread, missing };
  }
  return { NOT_BUILT, buildScriptsOf, readSetupScripts, scriptGroupOf };
};

exports["src/ecosystems/python/standard-library"] = async ($import) => {
  const STANDARD_MODULES = new Set(`ConfigParser Queue StringIO abc aifc annotationlib antigravity argparse array ast asynchat
  asyncio asyncore atexit audioop base64 bdb binascii binhex bisect builtins bz2 cPickle
  cProfile cStringIO calendar cgi cgitb chunk cmath cmd code codecs codeop collections colorsys
  commands compileall compression concurrent configparser contextlib contextvars copy copyreg
  crypt csv ctypes curses dataclasses datetime dbm decimal difflib dis distutils doctest
  dummy_threading email encodings ensurepip enum errno faulthandler fcntl filecmp fileinput
  fnmatch formatter fractions ftplib functools gc genericpath getopt getpass gettext glob
  graphlib grp gzip hashlib heapq hmac html http httplib idlelib imaplib imghdr imp importlib
  inspect io ipaddress itertools json keyword lib2to3 linecache locale logging lzma macpath
  mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt multiprocessing netrc
  nis nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev parser
  pathlib pdb pickle pickletools pipes pkgutil platform plistlib poplib posix posixpath pprint
  profile pstats pty pwd py_compile pyclbr pydoc pydoc_data pyexpat queue quopri random re
  readline reprlib resource rlcompleter runpy sched secrets select selectors shelve shlex shutil
  signal site smtpd smtplib sndhdr socket socketserver spwd sqlite3 sre_compile sre_constants
  sre_parse ssl stat statistics string stringprep struct subprocess sunau symbol symtable sys
  sysconfig syslog tabnanny tarfile telnetlib tempfile termios test textwrap this threading time
  timeit tkinter token tokenize tomllib trace traceback tracemalloc tty turtle turtledemo types
  typing unicodedata unittest urllib urllib2 urlparse uu uuid venv warnings wave weakref
  webbrowser winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo`.split(/\s+/));
  return { STANDARD_MODULES };
};

exports["src/ecosystems/python/template"] = async ($import) => {
  const { code } = await $import("src/model/report");
  const FOR_DEVELOPERS = /(^|-)((py|unit|doc)?test(s|ing)?|(all)?dev(el(op(ment|er)?)?|env)?|docs?|documentation|lint(ers?|ing)?|typ(es?|ing|echeck(ing)?)|checks?|checking|cov(er(age)?)?|bench(mark(s|ing)?)?|build|release|examples?|mypy|style|formatting|stubs?|ci|qa|pre-?commit)(-|$)/;
  const pythonTemplate = { baseClass: "PythonPackage", module: "python", defaults: (project) => ({ summary: `The Python package ${project}`, homepage: `https://pypi.org/project/${project}/` }), sourceAttributes({ project, filename, url, git }) {
    if (git) return { url, git };
    return filename.endsWith(".whl") ? { url, list_url: `https://pypi.org/simple/${project}/` } : { pypi: `${project}/${filename}` };
  }, isForDevelopers: (extra) => FOR_DEVELOPERS.test(extra), review({ git, manifest }, report) {
    const fromGit = manifest.metadata?.build.declared.find(({ project }) => /^(setuptools-scm|hatch-vcs|flit-scm|versioningit)$/.test(project));
    if (!git || !fromGit) return;
    const message = `${code(fromGit.project)} takes the version from git, which a tag's archive may lack. The build may need it set.`;
    report.review("version-from-git", message, { evidence: [fromGit.evidence] });
  } };
  return { pythonTemplate };
};

exports["src/ecosystems/source-collector"] = async ($import) => {
  const { filesNamedInComments } = await $import("src/spack/cited-files");
  const MAX_PATHS = 2e5;
  const MAX_OPTIONAL_BYTES = { file: 2 ** 19, group: 4 * 2 ** 20 };
  class SourceCollector {
    readers;
    mainFiles;
    citedNames;
    bytesByGroup = /* @__PURE__ */ new Map();
    members = [];
    constructor(readers, recipe) {
      this.readers = readers;
      this.mainFiles = readers.flatMap(({ reader }) => reader.mainFiles);
      const named = recipe ? filesNamedInComments(recipe) : [];
      this.citedNames = named.filter((name) => !this.mainFiles.includes(name));
    }
    wants = (member, size) => {
      if (this.members?.push(member) === MAX_PATHS + 1) this.members = void 0;
      const path = withoutTopDirectory(member);
      if (this.readers.some(({ reader, directory = "." }) => reader.needs(path, size, directory))) return true;
      const group = this.isCited(path) ? "cited" : this.readers.map(({ reader, directory = "." }) => reader.mayNeed?.(path, directory)).find(Boolean);
      if (!group || size > MAX_OPTIONAL_BYTES.file) return false;
      const total = (this.bytesByGroup.get(group) ?? 0) + member.length + size;
      if (total > MAX_OPTIONAL_BYTES.group) return false;
      this.bytesByGroup.set(group, total);
      return true;
    };
    finish(unpacked) {
      const isFlat = this.mainFiles.some((name) => unpacked.has(name));
      const pathOf = (member) => isFlat ? member : withoutTopDirectory(member);
      const files = new Map([...unpacked].map(([member, text]) => [pathOf(member), text]));
      if (this.members?.length === 0) return { files };
      const cited = new Map([...files].filter(([path]) => this.isCited(path)));
      return { files, contents: { paths: this.members && withDirectories(this.members.map(pathOf)), cited } };
    }
    isCited(path) {
      return this.citedNames.some((name) => path === name || path.endsWith(`/${name}`));
    }
  }
  function withoutTopDirectory(member) {
    return member.slice(member.indexOf("/") + 1);
  }
  function withDirectories(members) {
    const paths = /* @__PURE__ */ new Set();
    for (const member of members) {
      let path = member.replace(/\/$/, "");
      for (; path && !paths.has(path); path = path.slice(0, Math.max(0, path.lastIndexOf("/")))) paths.add(path);
      if (paths.size > 2 * MAX_PATHS) return void 0;
    }
    return paths;
  }
  return { SourceCollector };
};
