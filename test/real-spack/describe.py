"""Run inside Spack: writes what it makes of recipes as JSON. Arguments: FILE [RECIPE...].

Named recipes also get, for each version, all that their directives say of it.
"""

import json
import sys

import spack.deptypes
import spack.fetch_strategy
import spack.repo
import spack.spec
import spack.version


def url(cls, version):
    try:
        return cls(spack.spec.Spec(f"{cls.name}@={version}")).all_urls_for_version(version)[0]
    except (Exception, SystemExit):  # some recipes exit on a version that they do not know
        return None


def newest(cls, releases):
    """Where the newest release comes from, and the URLs of releases that might follow it."""
    if not releases:
        return None
    version = releases[0]
    try:
        package = cls(spack.spec.Spec(f"{cls.name}@={version}"))
        fetcher = spack.fetch_strategy.for_package_version(package, version)
        source = {"by": fetcher.url_attr, "url": fetcher.url}
    except (Exception, SystemExit):
        source = {}
    later = map(spack.version.Version, [f"{version}.1", "9999.10.2", "9999.1rc1"])
    return {"version": str(version), **source, "later": {str(v): url(cls, v) for v in later}}


def meaning(cls, version):
    def holding(directives):
        for when, items in directives.items():
            if version.satisfies(when.versions):
                rest = when.copy()
                rest.versions = spack.version.VersionList([":"])
                yield str(rest), items

    needs = {}
    for when, named in holding(cls.dependencies):
        for name, dependency in named.items():
            need = needs.setdefault(f"{name} {when}".strip(), [spack.version.VersionList([":"]), 0, set()])
            need[0].intersect(dependency.spec.versions)
            need[1] |= dependency.depflag
            need[2].update(map(str, dependency.spec.variants.values()))
            need[2].update(p.sha256 for ps in (dependency.patches or {}).values() for p in ps)
    return {
        "needs": {key: f"@{r} {spack.deptypes.flag_to_chars(types).replace(' ', '')} {sorted(more)}" for key, (r, types, more) in needs.items()},
        "patches": sorted(f"{when} {p.sha256}" for when, ps in holding(cls.patches) for p in ps),
        "conflicts": sorted(f"{when} {c[0]}" for when, cs in holding(cls.conflicts) for c in cs),
        "licenses": sorted(name for _, name in holding(cls.licenses)),
        "sha256": cls.versions.get(version, {}).get("sha256"),
    }


def describe(name, fully):
    cls = spack.repo.PATH.get_pkg_class(name)
    entries = dict(cls.versions)  # making an instance changes a few recipes' own table
    versions = sorted(entries, reverse=True)
    return {
        "versions": [str(v) for v in versions],
        "urls": {str(v): url(cls, v) for v in versions if "sha256" in entries[v]},
        "newest": None if fully else newest(cls, [v for v in versions if not v.isdevelop()]),
        "meanings": {str(v): meaning(cls, v) for v in versions if fully and not v.isdevelop()},
    }


def main(path, *names):
    answer = {}
    for name in names or spack.repo.PATH.all_package_names():
        try:
            answer[name] = describe(name, bool(names))
        except Exception as error:
            answer[name] = {"error": str(error)}
    with open(path, "w") as file:
        json.dump(answer, file, sort_keys=True)


main(*sys.argv[1:])
