subject(n) = (n * n + 1) % 1_000_000_007
