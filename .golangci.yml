version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - exhaustive
    - gocritic
    - nilerr
    - noctx
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    exhaustive:
      # A switch names every form, kind or other constant, even if it has a default.
      default-signifies-exhaustive: false
      # Most symbols are classes, which have no constant. A switch on a rule or on an instruction picks out a few.
      ignore-enum-types: '/ir\.Symbol$|/solve\.Rule$|^regexp/syntax\.'
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
