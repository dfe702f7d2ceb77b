"""The timeline of a case: its signals, and the frames that carried them."""
