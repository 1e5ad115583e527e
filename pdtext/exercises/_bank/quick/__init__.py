"""The quick questions: one minute's work each, straight after a new idea."""
