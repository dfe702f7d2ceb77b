"""From a request to an ended run, through case processes and crashes."""
