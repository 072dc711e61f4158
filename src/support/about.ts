import manifest from "../../package.json" with { type: "json" };

export const VERSION: string = manifest.version;
export const USER_AGENT = `respack/${VERSION} (Spack recipe updater)`;

/** Set by the build to a digest of the source, as the version does not change with each. */
declare const SOURCE_DIGEST: string | undefined;
export const BUILD = typeof SOURCE_DIGEST === "string" ? SOURCE_DIGEST : VERSION;
