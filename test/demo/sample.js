// An invented project, tidepool, and a Spack repository that is one release behind it.
import { NEIGHBOURS, recipe, repositoryFiles } from "../support/recipes.js";

const TIDEPOOL = recipe("py-tidepool", {
  versions: ["1.4.2", "1.3.0"],
  body: `
    variant("plot", default=False, description="Draw tide charts")

    depends_on("py-setuptools@61:", type="build")

    with default_args(BR):
        depends_on("python@3.9:")
        depends_on("py-numpy@1.22:1")
        depends_on("py-six")
        depends_on("py-matplotlib@3.5:", when="+plot")`,
});

const NEWEST = { numpy: "2.3.0", six: "1.17.0", tomli: "2.2.1", matplotlib: "3.10.0" };

export const FILES = repositoryFiles({
  python: NEIGHBOURS.python,
  "py-setuptools": NEIGHBOURS["py-setuptools"],
  "py-tidepool": TIDEPOOL,
  ...Object.fromEntries(
    Object.entries(NEWEST).map(([name, version]) => [
      `py-${name}`,
      recipe(`py-${name}`, { versions: [version] }),
    ]),
  ),
});

const extras = { plot: ["matplotlib>=3.5"], test: ["pytest"] };

export const RELEASES = [
  [
    "tidepool",
    "1.4.2",
    { python: ">=3.9", build: ["setuptools>=61"], requires: ["numpy>=1.22,<2", "six"], extras },
  ],
  [
    "tidepool",
    "2.0.0",
    {
      python: ">=3.10",
      build: ["setuptools>=77"],
      requires: ["numpy>=1.22,<3", "tomli>=2; python_version < '3.11'"],
      extras,
    },
  ],
  ["tidepool", "2.1.0rc1", {}],
];
