package library_test

// The manual and the programs cover the packages below library too.
import _ "paso/machine/internal/rules/host"
