"""Rules that search among all allocations for a best one."""
