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
  cache:
    description: For `sync`, keep the index's answers between runs in GitHub's cache.
    default: "true"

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
    # A pull request must not be able to change what a run with a write token reads. GitHub keeps
    # the caches of pull_request apart, but not those of pull_request_target, issue_comment or
    # workflow_run, so only events that need write permission are listed here. Any pull request can
    # read the cache, so the pages of an index that needs a password are not kept.
    - id: cache
      if: >-
        inputs.cache == 'true'
        && (inputs.command == '' || inputs.command == 'sync')
        && contains(fromJSON('["schedule", "workflow_dispatch", "push"]'), github.event_name)
        && !contains(inputs.index-url, '@')
      shell: bash
      run: |
        mkdir -p "$RUNNER_TEMP/respack-cache"
        echo "path=$RUNNER_TEMP/respack-cache" >> "$GITHUB_OUTPUT"
        echo "prefix=respack-1-$(printf %s "$SCOPE" | cksum | cut -d ' ' -f 1)-" >> "$GITHUB_OUTPUT"
      env:
        # Jobs that follow different recipes each get a cache of their own.
        SCOPE: ${{ inputs.repository }} ${{ inputs.repo }} ${{ inputs.base }} ${{ inputs.recipes }} ${{ inputs.index-url }}

    - if: steps.cache.outputs.path
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      continue-on-error: true
      with:
        path: ${{ steps.cache.outputs.path }}
        key: ${{ steps.cache.outputs.prefix }}${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: ${{ steps.cache.outputs.prefix }}

    - id: respack
      shell: bash
      run: |
        if ! node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)' 2>/dev/null; then
          echo "::error::respack needs Node 20 or later on the runner; add actions/setup-node before this step"
          exit 1
        fi
        export RESPACK_CACHE_DIR="${RESTORED_CACHE:-${RESPACK_CACHE_DIR:-}}"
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
        INPUT_CACHE: ${{ inputs.cache }}
        RESTORED_CACHE: ${{ steps.cache.outputs.path }}

    # One recipe that fails also fails the step, and the answers for the others are still good.
    - if: ${{ !cancelled() && steps.cache.outputs.path }}
      uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      continue-on-error: true
      with:
        path: ${{ steps.cache.outputs.path }}
        key: ${{ steps.cache.outputs.prefix }}${{ github.run_id }}-${{ github.run_attempt }}
