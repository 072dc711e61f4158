import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";

// spack-packages' settings.
const ruff = new Workspace(
  { "line-length": 99, "target-version": "py37", lint: { select: ["E", "W"], ignore: ["E731"] } },
  PositionEncoding.Utf16,
);

export const ruffFormat = (source) => ruff.format(source);
export const ruffCheck = (source) =>
  ruff.check(source).map(({ code, message }) => `${code} ${message}`);
