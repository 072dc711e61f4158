import type { Plan } from "../../model/plan.ts";
import { inheritanceFindings } from "../../plan/update/subclasses.ts";
import type { Workspace } from "../../repo/workspace.ts";
import { Version } from "../../spack/version.ts";

/** Adds a finding for each recipe that inherits one of a plan's new versions. */
export function withSubclasses(workspace: Workspace, plan: Plan): Plan {
  const findings = plan.additions.flatMap(({ recipe: name, version, created }) => {
    const text = plan.edits.find(({ recipe }) => recipe === name)?.after;
    const importers = created ? [] : workspace.importersOf(name);
    if (text === undefined || importers.length === 0) return [];
    const parent = workspace.read(name).withSource(text);
    return importers.flatMap((importer) => {
      const subclass = workspace.readWithParent(importer, { name, text });
      return subclass ? inheritanceFindings(parent, subclass, new Version(version)) : [];
    });
  });
  return { ...plan, findings: [...plan.findings, ...findings] };
}
