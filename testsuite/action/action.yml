name: pngvet certify
description: Certify a PNG decoder against the conformance corpus
inputs:
  command:
    description: The decoder, as a shell command that reads a PNG and writes a PAM
    required: true
  options:
    description: Options of pngvet-suite certify, one word to a line
    default: ""
  out:
    description: The folder for the report, the results and the badge
    default: certificate
runs:
  using: composite
  steps:
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/run"'
      env:
        PNGVET_COMMAND: ${{ inputs.command }}
        PNGVET_OPTIONS: ${{ inputs.options }}
        PNGVET_OUT: ${{ inputs.out }}
