- id: pngvet
  name: pngvet
  description: Check PNG files against the specification
  language: script
  entry: scripts/gate check --quiet
  # If you set args, end them with "--" too, so that no file's name can act as a flag.
  args: ["--"]
  files: (?i)\.a?png$
  require_serial: true
- id: pngvet-clean
  name: pngvet clean
  description: Remove faulty metadata and hidden bytes from PNG files
  language: script
  entry: scripts/gate clean --in-place
  args: ["--"]
  files: (?i)\.a?png$
  require_serial: true
- id: pngvet-fix
  name: pngvet fix
  description: Make PNG files pass their policy, with the least change
  language: script
  entry: scripts/gate fix --in-place
  args: ["--"]
  files: (?i)\.a?png$
  require_serial: true
