import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";

/** A unified diff of one file, for `patch -p1`. */
export function diffOf(path, before, after, [old, now] = ["a/", "b/"]) {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(old + path, now + path, before, after, undefined, undefined, options);
}
