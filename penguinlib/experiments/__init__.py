"""Many runs of many methods, and the statistics that compare them."""
