"""Records the answers of real Spack and of `packaging`, for tests that run without either.

Run `spack python test/recorded/record.py` from the top of the project.
"""

import itertools
import json
import random

import packaging
import spack
import spack.spec
import spack.version
from packaging.markers import Marker
from packaging.specifiers import SpecifierSet
from packaging.version import Version

VERSIONS = """0 0.0 0.1 0.9.9 1 1.0 1.0.0 1.0.0.0 1.0.1 1.0a1 1.0b1 1.0b2 1.0.dev1 1.0.post1 1.0rc1
1.0rc2 1.0rc 1.0.0rc1 1.0-rc.1 1.0alpha1 1.0beta 1.0beta2 1.0final 1.1 1.1rc1 1.2 1.2.0 1.2.3 1.2-3
1_2_3 1.2.3.4 1.2.3a 1.2.3A 1.02 1.9 1.10 1.develop 1.x 2 2rc1 2.0 2.0rc1 2.0.0 2.8 2.8.0 2.8.1 2.9
2.9.0 2.9.0.post0 2.9.1 3.10.0 3.10.0.2 2021.09.0 20240101 r12 foo stable nightly trunk head master
main develop develop.1""".split()

ENDS = "1 1.0 1.0.0 1.0rc1 1.0rc 1.0b1 1.2 1.2.3a 2 2.8 2.8.0 2.9.0 foo master".split()

SPECS = [
    "py-foo", "py-foo@1.2:", "py-foo @ 1.2 , 1.4:", "py-foo@=1.2", "py-foo@:1,=2.0", "py-foo+a~b -c",
    "py-foo++a~~b", "py-foo+toml@3.4:", "builtin.py-foo@1", "@1.2: +a ^python@:3.10", "@1:+a",
    "@1.2: backend=qt", "@:1 platform=linux", "@1: cflags='-O2 -g' libs=a,b", 'x="a b"', "a=True",
    "%gcc@9:", "@2: %c,cxx=gcc@9: ^mpi=openmpi@4", "^[virtuals=blas,lapack] openblas+ilp64",
    "%[when='+a'] gcc", "py-foo@git.v1=1.2", "3proxy@1", "", "@1.2:1.4 ^py-a@1 ^py-b~x",
    "py-foo@", "py-foo@1@2", "@1.2 &", "py-foo@1!2", "^[", "x='a",
]  # fmt: skip

PYTHON_VERSIONS = """0.9 1 1.0 1.0.0 1.0.1 1.0.0.1 1.0a1 1.0b2 1.0rc1 1.0.dev1 1.0a1.dev1 1.0.post1
1.0.post2 1.0.post1.dev1 1.1 1.1.dev0 1.2 1.2.0 1.2.5 1.3 1.10 2.0rc1 2 1!0.5""".split()

MARKERS = [
    f"{variable} {operator} '{value}'"
    for variable, values in [
        ("python_version", ["3", "3.9", "3.10", "3.10.2", "2.7", "4"]),
        ("python_full_version", ["3.9", "3.10.2", "3.11.0a7"]),
    ]
    for operator in ["<", "<=", "==", "!=", ">=", ">"]
    for value in values
] + [
    "python_version ~= '3.9'", "python_version == '3.*'", "python_full_version == '3.10.*'",
    "python_full_version ~= '3.10.2'", "'3.10' > python_version", "'3.10.2' <= python_full_version",
    "python_version in '3.9 3.10'", "python_version not in '3.9, 3.12'", "'linux' in sys_platform",
    "sys_platform == 'win32'", "sys_platform != 'darwin'", "sys.platform == 'linux'", "os_name == 'nt'",
    "platform_system in 'Linux Darwin'", "'win' not in sys_platform", "implementation_name == 'pypy'",
    "platform_python_implementation == 'CPython'", "python_implementation != 'PyPy'",
    "extra == 'Big_Data'", "extra != 'big-data'", "implementation_version >= '3.11'",
    "os_name == 'nt' or python_version < '3.10' and sys_platform == 'linux'",
    "(os_name == 'nt' or python_version < '3.10') and sys_platform == 'linux'",
]  # fmt: skip

PYTHONS = ["3.8.20", "3.9.0", "3.9.5", "3.10.0", "3.10.2", "3.10.3", "3.11.0", "3.12.1"]
SYSTEMS = {"linux": "linux Linux posix", "darwin": "darwin Darwin posix", "windows": "win32 Windows nt"}


def bits(answers):
    return "".join(str(int(answer)) for answer in answers)


def order(versions):
    return ["".join("<" if a < b else "=" if a == b else ">" for b in versions) for a in versions]


def parsed(text):
    def node(spec):
        variants = {name: str(v.value) for name, v in spec.variants.items() if isinstance(v.value, bool)}
        return {"name": spec.name, "versions": bits(v.satisfies(spec.versions) for v in ours), "switches": variants}

    try:
        spec = spack.spec.Spec(text)
    except Exception:
        return None
    if "git." in text:
        spec.versions = spack.version.VersionList([text.rsplit("=", 1)[1]])
    return {**node(spec), "edges": [node(one) for one in spec.traverse(root=False)]}


def holds(marker):
    for (platform, names), python, extra in itertools.product(SYSTEMS.items(), PYTHONS, ["", "big-data"]):
        system = dict(zip(["sys_platform", "platform_system", "os_name"], names.split()))
        versions = dict.fromkeys(["python_full_version", "implementation_version"], python)
        short = python.rsplit(".", 1)[0]
        yield Marker(marker).evaluate({**system, **versions, "python_version": short, "extra": extra})


def write(name, answers):
    with open(f"test/recorded/{name}.json", "w") as file:
        json.dump(answers, file, indent=1)
        file.write("\n")


ours = [spack.version.Version(text) for text in VERSIONS]
ranges = [form.format(end) for end in ENDS for form in ["{}", "={}", "{}:", ":{}"]]
pairs = [(a, b) for a in ENDS for b in ENDS if spack.version.Version(a) < spack.version.Version(b)]
ranges += [f"{a}:{b}" for a, b in random.Random(1).sample(pairs, 30)]
ranges += ["1.2:1", "1.4.2:1.4", "1.2:1.2.0", ":2.8,=2.9.0", ":1.0,1.2.3:", ":"]
write(
    "spack",
    {
        "from": f"Spack {spack.spack_version}",
        "versions": VERSIONS,
        "order": order(ours),
        "ranges": {text: bits(v.satisfies(spack.version.ver(text)) for v in ours) for text in ranges},
        "specs": {text: parsed(text) for text in SPECS},
    },
)

bounds = "1.0 1.0.0 1.2.0 1.0b2 1.0.post1 1.1.dev0".split()
specifiers = [op + bound for op in ["==", "!=", "~=", "<", "<=", ">", ">="] for bound in bounds]
specifiers += ["==1.*", "==1.0.*", "!=1.2.*", "==1.2.0.*", "===1.0", ">=1,!=1.1,<2"]
write(
    "packaging",
    {
        "from": f"packaging {packaging.__version__}",
        "versions": PYTHON_VERSIONS,
        "order": order([Version(text) for text in PYTHON_VERSIONS]),
        "specifiers": {
            text: bits(SpecifierSet(text).contains(v, prereleases=True) for v in PYTHON_VERSIONS)
            for text in specifiers
        },
        "platforms": list(SYSTEMS),
        "pythons": PYTHONS,
        "markers": {marker: bits(holds(marker)) for marker in MARKERS},
    },
)
