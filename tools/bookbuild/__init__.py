"""What the scripts in ``tools`` share. docs/contributing.md says what each module is for."""
