subject(n) = Int((n % UInt32) % 6 + 1) + 10^9
