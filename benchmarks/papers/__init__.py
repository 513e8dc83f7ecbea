"""Sets what scripts/reproduce has run beside what the papers print, for docs/reproduction.md."""
