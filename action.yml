name: pngvet
description: Check PNG files against the specification, and annotate the findings
inputs:
  paths:
    description: Files and folders, one to a line
    default: .
  policy:
    description: strict, upload, or the path of a policy file
    default: strict
  spec:
    description: The edition of PNG
    default: png3
  allow-empty:
    description: Whether to succeed when no file is found
    default: "false"
  sarif:
    description: A path to write a SARIF log to as well
    default: ""
runs:
  using: composite
  steps:
    # Inputs travel in the environment, so none of them is ever parsed as shell.
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action"'
      env:
        PNGVET_REPOSITORY: ${{ github.action_repository }}
        PNGVET_REF: ${{ github.action_ref }}
        PNGVET_PATHS: ${{ inputs.paths }}
        PNGVET_POLICY: ${{ inputs.policy }}
        PNGVET_SPEC: ${{ inputs.spec }}
        PNGVET_ALLOW_EMPTY: ${{ inputs.allow-empty }}
        PNGVET_SARIF: ${{ inputs.sarif }}
