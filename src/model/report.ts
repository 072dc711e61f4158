import type { Change, Finding, Reason } from "./plan.ts";

/** Gathers the changes and findings of one version of one recipe. */
export class Report {
  readonly changes: Change[] = [];
  readonly findings: Finding[] = [];
  readonly scope: { recipe: string; version: string };

  constructor(recipe: string, version: string) {
    this.scope = { recipe, version };
  }

  change(change: Omit<Change, "recipe" | "version">): void {
    this.changes.push({ ...this.scope, ...change });
  }

  review(reason: Reason, message: string, about: About = {}): void {
    this.find("review", reason, message, about);
  }

  note(reason: Reason, message: string, about: About = {}): void {
    this.find("note", reason, message, about);
  }

  find(severity: Finding["severity"], reason: Reason, message: string, about: About = {}): void {
    if (this.findings.some((finding) => finding.message === message && finding.line === about.line))
      return;
    this.findings.push({ ...this.scope, reason, severity, message, evidence: [], ...about });
  }
}

type About = Partial<
  Pick<
    Finding,
    "dependency" | "evidence" | "line" | "wanted" | "rejection" | "fixed" | "preexisting"
  >
>;

/** Formats text from upstream or from a recipe as inline code in a finding's message. */
export function code(text: string): string {
  return `\`${text.replace(/`/g, "'").replace(/\s+/g, " ").replace(/\( /g, "(").replace(/,? \)/g, ")")}\``;
}
