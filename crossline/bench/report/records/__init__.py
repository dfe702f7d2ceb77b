"""What people add to the runs: entries, nonconformities, and reasons for leaving a run out."""
