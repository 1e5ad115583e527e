"""Speed and memory, side by side: `python -m benchmarks.speed` rewrites docs/speed-tables.md."""
