"""The test bench. It works with signals, and knows no wire format."""
