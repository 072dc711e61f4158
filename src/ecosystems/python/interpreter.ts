import type { Interpreter } from "../../model/interpreter.ts";
import { Range } from "../../model/range.ts";

export const PYTHON: Interpreter = {
  name: "python",
  title: "Python",
  prefix: "py-",
  aliases: ["version_info"],
  installers: ["py-pip", "py-wheel"],
  versions: Range.between([3, 6], [3, 1000]),
};
