name: Real Spack

on:
  schedule: [{ cron: "43 4 * * 1" }]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  spack:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - uses: actions/setup-node@249970729cb0ef3589644e2896645e5dc5ba9c38 # v6.5.0
        with:
          node-version: "24"
          package-manager-cache: false
      - name: Get Spack, its recipes and its solver
        run: |
          git clone --depth 1 https://github.com/spack/spack.git "$RUNNER_TEMP/spack"
          git clone --depth 1 https://github.com/spack/spack-packages.git "$RUNNER_TEMP/spack-packages"
          python3 -m venv "$RUNNER_TEMP/python"
          "$RUNNER_TEMP/python/bin/pip" install clingo setuptools wheel
          {
            echo "SPACK_ROOT=$RUNNER_TEMP/spack"
            echo "SPACK_PACKAGES=$RUNNER_TEMP/spack-packages"
            echo "SPACK_PYTHON=$RUNNER_TEMP/python/bin/python"
          } >> "$GITHUB_ENV"
      - name: Fail if the tests that build would be skipped
        run: |
          "$SPACK_PYTHON" -c "import clingo, pip, setuptools, wheel"
          for tool in gcc g++ make cmake; do command -v "$tool"; done
      - run: npm run test:spack
