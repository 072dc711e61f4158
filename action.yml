name: respack
description: Opens pull requests that keep Spack recipes current with PyPI, GitHub and GitLab, dependencies included
branding:
  icon: package
  color: blue

inputs:
  command:
    description: The job to run, `sync`. By default the event decides.
  token:
    description: A token that may write contents and pull requests.
    default: ${{ github.token }}
  recipes:
    description: Globs for the recipes to follow, parted by blanks. One that starts with `!` takes names out. All by default.
  repo:
    description: The Spack repository's directory, if it is not at the top.
  extra-repos:
    description: Directories of further Spack repositories, one to a line, in search order. They are only read.
  index-url:
    description: The package index, as pip takes it. PyPI by default.
  base:
    description: The branch to open pull requests against. The default branch by default.
  max-open:
    description: The most pull requests to keep open. By default that of the settings, else 5.
  max-conversions:
    description: The most recipes in one pull request, dependencies that it adds or bumps included. 10 by default.
  dry-run:
    description: Write nothing, and print the diffs.
    default: "false"

outputs:
  pull-requests:
    description: A JSON list of the pull requests that were opened, updated or found open.
    value: ${{ steps.respack.outputs.pull-requests }}

runs:
  using: composite
  steps:
    - id: respack
      shell: bash
      run: node "$GITHUB_ACTION_PATH/dist/action.js"
      env:
        INPUT_COMMAND: ${{ inputs.command }}
        INPUT_TOKEN: ${{ inputs.token }}
        INPUT_RECIPES: ${{ inputs.recipes }}
        INPUT_REPO: ${{ inputs.repo }}
        INPUT_EXTRA_REPOS: ${{ inputs.extra-repos }}
        INPUT_INDEX_URL: ${{ inputs.index-url }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_MAX_OPEN: ${{ inputs.max-open }}
        INPUT_MAX_CONVERSIONS: ${{ inputs.max-conversions }}
        INPUT_DRY_RUN: ${{ inputs.dry-run }}
