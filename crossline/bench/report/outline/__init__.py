"""The test outline, laid out from a campaign that has not been run."""
