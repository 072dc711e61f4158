"""Run inside Spack: writes how it fetches each version of recipes as JSON. Arguments: FILE RECIPE..."""

import json
import sys

import spack.fetch_strategy
import spack.repo
import spack.spec


def fetcher(cls, version):
    try:
        package = cls(spack.spec.Spec(f"{cls.name}@={version}"))
        found = spack.fetch_strategy.for_package_version(package, version)
    except (Exception, SystemExit):
        return None
    pins = {key: getattr(found, key, None) for key in ("tag", "commit", "branch", "digest")}
    return {"by": found.url_attr, "url": found.url, **pins}


def main(path, *names):
    classes = {name: spack.repo.PATH.get_pkg_class(name) for name in names}
    answer = {name: {str(v): fetcher(c, v) for v in list(c.versions)} for name, c in classes.items()}
    with open(path, "w") as file:
        json.dump(answer, file)


main(*sys.argv[1:])
