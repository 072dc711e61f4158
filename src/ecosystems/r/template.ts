import type { RecipeTemplate } from "../../model/ecosystem.ts";
import { code } from "../../model/report.ts";
import { cranProjectOf } from "./upstreams.ts";

export const rTemplate: RecipeTemplate = {
  baseClass: "RPackage",
  module: "r",
  defaults: (project) => ({ summary: `The R package ${project}` }),
  sourceAttributes: ({ project, url }) => ({ [cranProjectOf(url) ? "cran" : "bioc"]: project }),
  isForDevelopers: () => false,
  review({ manifest }, report) {
    const system = manifest.metadata?.systemRequirements;
    if (!system?.items.length) return;
    const message = `Upstream asks the system for ${code(system.value)}. Add the dependencies that this needs.`;
    report.review("native-requirement", message, { evidence: [system.evidence] });
  },
};
