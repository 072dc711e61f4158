type How = "fuzz" | "moved" | "partly-merged" | "three-way";
type Tree = ReadonlyMap<string, string>;
interface Rejection {
	file: string;
	/** A clause, such as "the file is gone". */
	why: string;
	missingFile: boolean;
	/** The failing hunk as written, with its `@@` line; the header, if its section has no hunk. */
	hunk: string;
	/** The lines of the source that look most like the hunk's place. Empty if there is no file. */
	source: string;
	/** The number of the first of them, or 0. */
	line: number;
}
type Verdict = 
/** GNU patch takes it with no fuzz, at any offset, and gives this tree. */
{
	kind: "applies";
	tree: Tree;
}
/** All of its change is there already. */
 | {
	kind: "upstream";
}
/** `text` takes the same placing, needs no fuzz, and gives this tree. */
 | {
	kind: "refreshed";
	text: string;
	tree: Tree;
	how: How[];
} | {
	kind: "conflict";
	rejection: Rejection;
} | {
	kind: "not-checked";
	why: string;
};
interface Evidence {
	file: string;
	line?: number;
	text: string;
}
interface FileEdit {
	recipe: string;
	before: string | null;
	after: string;
}
interface PatchFile {
	recipe: string;
	name: string;
	/** Its bytes, as Latin-1. */
	text: string;
}
/** What came of trying one patch on one version of a recipe. */
export interface PatchOutcome {
	recipe: string;
	version: string;
	/** The recipe that holds the patch: another, for a dependency patch. */
	holder: string;
	/** Its file's name or its URL. */
	patch: string;
	verdict: Verdict["kind"];
	/** Why, in a clause. */
	detail?: string;
	/** The edit that the plan makes for it. */
	action?: "closed" | "refreshed" | "capped" | "added";
	/** The name of the refreshed file. */
	copy?: string;
}
type ChangeKind = "version" | "url" | "license" | "added" | "changed" | "dropped" | "extended" | "lockstep" | "deprecated" | "mended";
/** One thing that an edit does, with the upstream lines that caused it. */
export interface Change {
	recipe: string;
	version: string;
	kind: ChangeKind;
	/** The dependency, for the kinds that concern one. */
	dependency?: string;
	/** The recipe's new and rewritten directives, each on one line. */
	lines: string[];
	upstream: {
		before: Evidence[];
		after: Evidence[];
	};
}
type Reason = "missing-dependency" | "dependency-too-old" | "dependency-cycle" | "ignored-version" | "missing-variant" | "stops-short" | "differs-from-upstream" | "overridden" | "still-used" | "contradicts-upstream" | "unsatisfiable" | "uneditable-line" | "unreadable-line" | "unknown-requirements" | "bad-requirement" | "approximate-requirement" | "extra-removed" | "unmapped-extra" | "license-changed" | "patches-not-tried" | "patch-conflict" | "patch-upstream" | "patch-stale" | "patch-missing" | "patch-method" | "version-not-preferred" | "explicit-url" | "release-passed-over" | "native-requirement" | "extra-left-out" | "unknown-license" | "version-from-git" | "wrong-checksum" | "wrong-url" | "moved-tag" | "repository-moved" | "version-table" | "same-commit" | "yanked" | "not-on-index" | "missing" | "loose" | "stale" | "tight" | "dropped" | "unknown-package" | "unknown-variant";
/** What respack noticed and did not settle. "review" needs a person, and makes a pull request a draft. */
export interface Finding {
	recipe: string;
	version: string;
	reason: Reason;
	severity: "review" | "note";
	/** One sentence or two. Text between backticks is code. */
	message: string;
	dependency?: string;
	evidence: Evidence[];
	/** The line of the recipe that it is about, where `check` found it. */
	line?: number;
	/** Whether the plan's edit mends it. */
	fixed?: boolean;
	/** The recipe or the version that would settle it. */
	wanted?: Wanted;
	/** The hunk of a patch that fails, beside the source as it is now. */
	rejection?: Rejection;
}
interface Wanted {
	/** The project, where it has no recipe. Else the finding's dependency is to be bumped. */
	project?: string;
	/** Spack ranges, all of which the version must meet. */
	versions: string[];
	extras: string[];
	/** Lower is more pressing: an extra's needs come after those of the newest version. */
	rank: number;
}
/** A version that the plan adds, and what was really done to check it. */
export interface Addition {
	recipe: string;
	project: string;
	version: string;
	/** The listed version that it was compared with. */
	previous?: string;
	/** Whether the recipe is new. */
	created: boolean;
	filename: string;
	/** Absent where Spack clones the version. */
	sha256?: string;
	tag?: string;
	commit?: string;
	page?: string;
	comparison?: string;
	notes?: string;
	/** Where upstream says that its changes are described. */
	changelog?: string;
	checks: string[];
}
/** All that a job would do, as plain data. */
export interface Plan {
	edits: FileEdit[];
	additions: Addition[];
	changes: Change[];
	findings: Finding[];
	patches: PatchOutcome[];
	patchFiles: PatchFile[];
}
declare const FAILURE_CODES: readonly [
	"usage",
	"bad-repository",
	"bad-settings",
	"unknown-recipe",
	"exists",
	"bad-recipe",
	"no-upstream",
	"cannot-edit",
	"unknown-project",
	"quarantined",
	"unknown-version",
	"unusable-release",
	"unreachable",
	"refused",
	"not-allowed",
	"rate-limited",
	"bad-reply",
	"bad-hash",
	"bad-archive",
	"too-large",
	"cannot-write",
	"stale-checkout",
	"github",
	"internal"
];
export type FailureCode = (typeof FAILURE_CODES)[number];
interface FailureOptions extends ErrorOptions {
	/** What the user can do about the problem. */
	remedy?: string;
}
/** An error that the user can act on. Its message is one line: the problem, then the remedy. */
export declare class Failure extends Error {
	readonly name = "Failure";
	readonly code: FailureCode;
	/** What went wrong. Pull requests quote this alone, because a remedy is meant for a terminal. */
	readonly problem: string;
	readonly remedy: string | undefined;
	/** When a rate limit ends, in milliseconds since 1970. */
	retryAt: number | undefined;
	constructor(code: FailureCode, problem: string, options?: FailureOptions);
}
export interface Options {
	/** The Spack repository's directory. */
	repo: string;
	/** Further repositories, only read, in search order. */
	extraRepos?: string[];
	indexUrl?: string;
	/** The most recipes to write, dependencies included; -1 for no limit. */
	maxConversions?: number;
	/** Where `GITHUB_TOKEN` and the like are read. The process's own by default. */
	env?: Record<string, string | undefined>;
}
/** A plan with all that it takes to apply it. Nothing has been written. */
export interface Proposal {
	plan: Plan;
	/** For `git apply`, at the top of the checkout. */
	diff: string;
	/** By absolute path. `before` is null for a new file. */
	files: {
		recipe: string;
		path: string;
		before: Uint8Array | null;
		after: Uint8Array;
	}[];
	/** The recipes that could not be planned. The others were. */
	errors: {
		recipe: string;
		code: FailureCode;
		message: string;
	}[];
}
/** Adds the newest release to each recipe, or the one named as in `py-foo@1.2`. */
export declare function planUpdate(recipes: string[], options: Options): Promise<Proposal>;
/** Writes a recipe for a project on PyPI or GitHub, and those of the dependencies that Spack lacks. */
export declare function planCreate(project: string, options: Options): Promise<Proposal>;
/** Holds recipes against upstream. With `fix`, the proposal mends what it can. */
export declare function planCheck(recipes: string[], options: Options & {
	fix?: boolean;
}): Promise<Proposal>;
/** Writes all the files or none. Throws a Failure if one has changed since it was read. */
export declare function apply({ files }: Proposal): void;

export {};
