version: "2"
linters:
  default: standard
  enable: [errorlint, exhaustive, nolintlint, predeclared, revive, unconvert, unparam]
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: unused-parameter
        - name: unused-receiver
        - name: var-naming
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
