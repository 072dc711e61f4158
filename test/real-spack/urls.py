"""Run inside Spack: reads {recipe: [version...]} from FILE, and replaces it with their URLs."""

import json
import sys

import spack.repo
import spack.spec
import spack.version


def url(name, text):
    try:
        package = spack.repo.PATH.get_pkg_class(name)(spack.spec.Spec(f"{name}@={text}"))
        return package.all_urls_for_version(spack.version.Version(text))[0]
    except (Exception, SystemExit):  # some recipes exit on a version that they do not know
        return None


with open(sys.argv[1]) as file:
    asked = json.load(file)
with open(sys.argv[1], "w") as file:
    json.dump({name: [url(name, text) for text in texts] for name, texts in asked.items()}, file)
