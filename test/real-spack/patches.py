"""Run inside Spack: prints, for each version of py-foo, the hashes of the patches that reach it.

Argument: the root of a repository. The hashes are in Spack's order, each with its condition.
"""

import json
import sys

import spack.repo
import spack.version


def rest(when):
    other = when.copy()
    other.versions = spack.version.VersionList([":"])
    return str(other)


def patches(repo, version):
    found = [("", when, ps) for when, ps in repo.get_pkg_class("py-foo").patches.items()]
    if repo.exists("py-app"):
        for outer, named in repo.get_pkg_class("py-app").dependencies.items():
            if "py-foo" in named:
                found += [(str(outer), when, ps) for when, ps in named["py-foo"].patches.items()]
    reaching = [
        (p.ordering_key, [p.sha256, outer, rest(when)])
        for outer, when, ps in found
        for p in ps
        if version.satisfies(when.versions)
    ]
    return [patch for _, patch in sorted(reaching)]


with spack.repo.use_repositories(sys.argv[1], override=False) as repo:
    versions = repo.get_pkg_class("py-foo").versions
    print(json.dumps({str(version): patches(repo, version) for version in versions}))
