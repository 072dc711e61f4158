// An invented project, tidepool, and a Spack repository that is one release behind it.
import { diffOf } from "../support/diffs.js";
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
        depends_on("py-matplotlib@3.5:", when="+plot")

    patch("leap-year.patch", when="@1.3:")`,
});

// It needs a finer step than tidepool has, and patches that in.
const HARBOUR = recipe("py-harbour", {
  versions: ["0.9"],
  body: 'depends_on("py-tidepool@1.3:", BR, patches="fine-step.patch")',
});

const calendar = (days) => `def days_in(year):\n    """Count the days."""\n    return ${days}\n`;
const LEAP = "366 if isleap(year) else 365";
const table = (first, step) =>
  `${first}\nimport math\n\nSTEP_MINUTES = ${step}\n\n\ndef rows(day):\n    return range(0, 1440, STEP_MINUTES)\n`;

const PACKAGES = "spack_repo/sample/packages";
const PATCHES = {
  [`${PACKAGES}/py_tidepool/leap-year.patch`]: diffOf(
    "tidepool/calendar.py",
    calendar(365),
    calendar(LEAP),
  ),
  [`${PACKAGES}/py_harbour/fine-step.patch`]: diffOf(
    "tidepool/table.py",
    table("import six", 10),
    table("import six", 1),
  ),
};

const NEWEST = { numpy: "2.3.0", six: "1.17.0", tomli: "2.2.1", matplotlib: "3.10.0" };

const RECIPES = repositoryFiles({
  "py-harbour": HARBOUR,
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

export const FILES = { ...RECIPES, ...PATCHES };

const extras = { plot: ["matplotlib>=3.5"], test: ["pytest"] };

export const RELEASES = [
  [
    "tidepool",
    "1.4.2",
    {
      python: ">=3.9",
      build: ["setuptools>=61"],
      requires: ["numpy>=1.22,<2", "six"],
      extras,
      files: {
        "tidepool/calendar.py": calendar(365),
        "tidepool/table.py": table("import six", 10),
      },
    },
  ],
  [
    "tidepool",
    "2.0.0",
    {
      python: ">=3.10",
      build: ["setuptools>=77"],
      requires: ["numpy>=1.22,<3", "tomli>=2; python_version < '3.11'"],
      extras,
      files: {
        "tidepool/calendar.py": calendar(LEAP),
        "tidepool/table.py": table("import datetime", 10),
      },
    },
  ],
  ["tidepool", "2.1.0rc1", {}],
];
