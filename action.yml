name: respack
description: Keeps Spack recipes current with PyPI, GitHub and GitLab, dependencies and patches included
branding:
  icon: package
  color: blue

inputs:
  command:
    description: "`sync`, `comment`, `check`, `update`, `create`, `release` or `verify`. By default the event decides."
  token:
    description: The token for GitHub. The workflow's own by default.
    default: ${{ github.token }}
  recipes:
    description: Parted by blanks. For `sync`, globs that narrow the settings'. For `update`, `RECIPE[@VERSION]`. For `release`, the recipe, if it is not named after the repository.
  project:
    description: For `create`, a name on PyPI, `owner/repo` or a GitHub URL.
  version:
    description: For `release`, the version, if the tag does not tell.
  repository:
    description: The Spack repository on GitHub, as `OWNER/REPO`. This one by default, and spack/spack-packages for `release`.
  fork:
    description: A fork to push branches to. For `release`, that of the token's account by default.
  repo:
    description: The Spack repository's directory, if it is not at the top.
  extra-repos:
    description: Directories of further Spack repositories, one to a line, in search order. They are only read.
  index-url:
    description: The package index, as pip takes it. PyPI by default. Keep one with a password in a secret.
  base:
    description: The branch to open pull requests against. That of the settings by default, else the default branch.
  max-open:
    description: The most pull requests to keep open. That of the settings by default, else 5.
  max-conversions:
    description: The most recipes in one pull request, with the dependencies that it adds or bumps. 10 by default.
  wait-minutes:
    description: For `release`, how long to wait for the sdist.
    default: "30"
  verify:
    description: For `sync`, have Spack audit and concretize each plan before its pull request is opened.
    default: "false"
  verify-minutes:
    description: For `sync` with `verify`, the most time that Spack gets in one pass. For the command `verify`, the most time for all builds, 330 by default.
  fail-on-fault:
    description: For `check`, fail the step on a fault, or on a recipe that could not be checked for an error.
    default: "false"
  workspace-only:
    description: For `update` and `create`, edit the workspace and open nothing.
    default: "false"
  dry-run:
    description: Write nothing, and print the diffs. In a public repository, this needs no token.
    default: "false"

outputs:
  pull-requests:
    description: A JSON list of `{recipe, version, action, number, url, draft}` for the pull requests that were opened, updated, closed or found open.
    value: ${{ steps.respack.outputs.pull-requests }}
  pull-request-number:
    description: The number of the first that is open, or nothing.
    value: ${{ steps.respack.outputs.pull-request-number }}
  pull-request-url:
    description: Its address.
    value: ${{ steps.respack.outputs.pull-request-url }}
  changed-files:
    description: A JSON list of the paths that were changed, or would be.
    value: ${{ steps.respack.outputs.changed-files }}
  plan:
    description: "`{additions, changes, patches, findings}` as JSON, as the command line gives them. Empty above 100 kB."
    value: ${{ steps.respack.outputs.plan }}
  plan-file:
    description: The path of a file that holds the same, whatever its size.
    value: ${{ steps.respack.outputs.plan-file }}

runs:
  using: composite
  steps:
    - id: respack
      shell: bash
      run: |
        if ! node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)' 2>/dev/null; then
          echo "::error::respack needs Node 20 or later on the runner; add actions/setup-node before this step"
          exit 1
        fi
        node "$GITHUB_ACTION_PATH/dist/action.js"
      env:
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_TOKEN: ${{ inputs.token }}
        INPUT_RECIPES: ${{ inputs.recipes }}
        INPUT_PROJECT: ${{ inputs.project }}
        INPUT_VERSION: ${{ inputs.version }}
        INPUT_REPOSITORY: ${{ inputs.repository }}
        INPUT_FORK: ${{ inputs.fork }}
        INPUT_REPO: ${{ inputs.repo }}
        INPUT_EXTRA_REPOS: ${{ inputs.extra-repos }}
        INPUT_INDEX_URL: ${{ inputs.index-url }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_MAX_OPEN: ${{ inputs.max-open }}
        INPUT_MAX_CONVERSIONS: ${{ inputs.max-conversions }}
        INPUT_WAIT_MINUTES: ${{ inputs.wait-minutes }}
        INPUT_VERIFY: ${{ inputs.verify }}
        INPUT_VERIFY_MINUTES: ${{ inputs.verify-minutes }}
        INPUT_FAIL_ON_FAULT: ${{ inputs.fail-on-fault }}
        INPUT_WORKSPACE_ONLY: ${{ inputs.workspace-only }}
        INPUT_DRY_RUN: ${{ inputs.dry-run }}
